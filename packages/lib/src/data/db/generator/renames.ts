import { UserError } from '../../../base/errors.ts'
import { quote as cite } from '../../../base/text/index.ts'
import { shellWord } from '../../../base/text/shell.ts'
import type { Shape, TableShape } from '../migrations/shape.ts'
import { keywords, namesUsedBy, parseColumn, stringsIn } from '../migrations/syntax.ts'
import { quote, sqlNameOf } from '../schema/names.ts'
import type { RenamedValues, TableChange } from './changes.ts'
import { alter } from './statements.ts'

/** A rename of a table, or with `column` of that. */
export interface Rename {
  text: string
  table: string
  column: string | undefined
  to: string
  sql: string
}

const ofValue = /^(\w+)\.(\w+)\.(.*=.*)$/s

export function renamedParts(texts: readonly string[]): Rename[] {
  return texts
    .filter((text) => !ofValue.test(text))
    .map((text) => {
      const [, table, key, name] = /^(\w+)(?:\.(\w+))?=(\w+)$/.exec(text) ?? []
      if (!table || !name) {
        throw new UserError(
          `Write the rename ${cite(text)} as old_table=new_table, table.old=new or table.column.old=new.`,
        )
      }
      const [column, to] = key ? [sqlNameOf(key), sqlNameOf(name)] : [undefined, name]
      const sql = alter(table, `RENAME ${column ? `COLUMN ${quote(column)} ` : ''}TO ${quote(to)}`)
      return { text, table, column, to, sql }
    })
}

/** The choices of an enum column, also under a name from before a rename; none for any other column. */
export function choicesOf(table: TableShape | undefined, column: string): string[] | undefined {
  const [, check] =
    [...(table?.constraints ?? [])].find(
      ([name, sql]) =>
        name.endsWith('_enum') && keywords(sql).includes('check ( ? in (') && namesUsedBy(sql)[0] === column,
    ) ?? []
  return check === undefined ? undefined : stringsIn(check)
}

/** Reads each `table.column.old=new`, where the table and the column go by their new names. */
export function renamedValues(texts: readonly string[], current: Shape, wanted: Shape): RenamedValues {
  const renamed: RenamedValues = new Map()
  for (const [text, table = '', key = '', pair = ''] of texts.flatMap((one) => [ofValue.exec(one) ?? []])) {
    if (!text) continue
    const refuse = (reason: string) => new UserError(`Cannot rename ${cite(text)}: ${reason}.`)
    const [column, sides] = [sqlNameOf(key), [current.get(table), wanted.get(table)]]
    const definitions = sides.map((side) => side?.columns.get(column))
    if (!definitions.every((sql) => sql && parseColumn(sql).kind === 'text')) {
      throw refuse(`${table}.${column} must be an enum or text, both before and after`)
    }
    const [was, now] = sides.map((side) => choicesOf(side, column))
    // A value may hold an equals sign itself.
    const [from, to] =
      [...pair.matchAll(/=/g)]
        .map(({ index }) => [pair.slice(0, index), pair.slice(index + 1)] as const)
        .find(([from, to]) => (was?.includes(from) ?? true) && (now?.includes(to) ?? true)) ?? []
    if (from === undefined || to === undefined) {
      const list = (choices?: string[]) => choices?.map(cite).join(', ') ?? 'any text'
      throw refuse(`its old values are ${list(was)}, and its new ones ${list(now)}`)
    }
    const values = renamed.get(`${table}.${column}`) ?? new Map()
    if (values.has(from)) throw refuse(`${cite(from)} is renamed twice`)
    renamed.set(`${table}.${column}`, values.set(from, to))
  }
  return renamed
}

/** A misspelt new name would have the data moved there, and then dropped. */
export function refuseStrayRename(renames: Rename[], changes: TableChange[]): void {
  const stray = renames.find(({ table, column, to }) =>
    changes.some(({ name, dropped, columns }) =>
      column ? name === table && columns.removed.includes(to) : name === to && dropped,
    ),
  )
  if (stray) throw new UserError(`Cannot rename ${stray.text}: the schema has no ${stray.to}.`)
}

/** The values that an enum loses without a rename, each with the flag that would keep its rows. */
export function lostChoices(
  { name, before, after, rewrites }: TableChange,
  column: string,
): [string, string][] {
  const [was = [], now] = [choicesOf(before, column), choicesOf(after, column)]
  if (!now) return []
  const renamed = rewrites.find((one) => one.column === column)?.renamed
  const fresh = now.find((choice) => !was.includes(choice)) ?? now[0]
  return was
    .filter((choice) => !now.includes(choice) && !renamed?.has(choice))
    .map((choice) => [choice, `--rename ${shellWord(`${name}.${column}.${choice}=${fresh}`)}`])
}

/** It names all that may be renamed, so that the next run can be the last. */
export function refusePossibleRename(changes: TableChange[]): void {
  const [dropped, created] = [changes.find((c) => c.dropped), changes.find((c) => c.created)]
  const swapped = changes.flatMap(({ name, columns: { added, removed } }) =>
    removed.slice(0, added.length).map((column, at) => [`${name}.${column}`, added[at]]),
  )
  const [first, ...others] = [...(dropped && created ? [[dropped.name, created.name]] : []), ...swapped]
  if (!first) return
  const [from, to] = first
  const values = changes.flatMap((change) =>
    [...change.after.columns.keys()].flatMap((column) => lostChoices(change, column)),
  )
  const more = [...others.map((pair) => `--rename ${pair.join('=')}`), ...values.map(([, flag]) => flag)]
  throw new UserError(
    `${from} is gone and ${to} is new, so nothing was written. If that is a rename, keep the data with ` +
      `--rename ${from}=${to}. To delete ${from} with its data, add --drop.` +
      (more.length > 0 ? `\nThese may be renames too: ${more.join(' ')}` : ''),
  )
}
