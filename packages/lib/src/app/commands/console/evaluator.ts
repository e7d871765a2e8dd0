import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { compileFunction } from 'node:vm'
import { is } from 'drizzle-orm'
import { SQLiteDeleteBase, SQLiteUpdateBase } from 'drizzle-orm/sqlite-core'
import { UserError } from '../../../base/errors.ts'
import { importName, stepsOf } from './syntax.ts'

/** As in an argument, a relative path starts at the caller's folder. */
const load = (name: string, options?: ImportCallOptions): Promise<unknown> =>
  import(/^\.\.?\//.test(name) ? pathToFileURL(resolve(name)).href : name, options)

/** Runs code among these names, which it may add to. */
export class Evaluator {
  /** They come before the globals, which code that declares `fetch` or `name` therefore leaves alone. */
  readonly names: Record<string, unknown>
  /** Calls the part of a statement that comes before its first `await`. */
  begin = <T>(statement: () => T): T => statement()

  constructor(names: Record<string, unknown>) {
    this.names = Object.assign(Object.create(null), names, { _: undefined })
  }

  /** Gives the result of the last statement. Each result is awaited, so a query runs without `await` too. */
  async run(code: string, onResult?: (value: unknown) => Promise<void>): Promise<unknown> {
    let value: unknown
    for (const { body, names } of stepsOf(code)) {
      for (const name of names) this.names[name] ??= undefined
      const statement = compileFunction(`return (async () => { ${body}\n})()`, [importName], {
        contextExtensions: [this.names],
        filename: '[console]',
      })
      const [result] = (await this.begin(() => statement(load))) ?? []
      refuseUnfinished(result)
      value = await result
      if (value !== undefined) this.names._ = value
      await onResult?.(value)
    }
    return value
  }
}

/** Its `.where(…)` may have been meant for the next line. */
function refuseUnfinished(query: unknown): void {
  if ((is(query, SQLiteDeleteBase) || is(query, SQLiteUpdateBase)) && !Reflect.get(query, 'config').where)
    throw new UserError(
      'This would change every row, so it did not run. Add .where(…), or put await before it.',
    )
}
