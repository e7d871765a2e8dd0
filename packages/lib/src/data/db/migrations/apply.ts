import { UserError } from '../../../base/errors.ts'
import type { Connection } from '../drivers/driver.ts'
import type { Dialect } from '../drivers/url.ts'
import { generateAgain } from './branches.ts'
import { checkReferences } from './exclusive.ts'
import { directive, type Migration } from './files.ts'
import { checkRows, splitAtRowChecks } from './row-check.ts'
import { lostParts, readShape, type Shape } from './shape.ts'
import { keywords } from './syntax.ts'

/** Runs one file in the caller's transaction, and records it. `others` are the tables that are not ours. */
export async function apply(
  connection: Connection,
  dialect: Dialect,
  file: Migration,
  others: readonly string[] = [],
): Promise<void> {
  try {
    if (/(^|; )(commit|rollback|begin)( (transaction|immediate|work))?( ;|$)/.test(keywords(file.text))) {
      throw new Error('it already runs in a transaction, so remove its BEGIN and COMMIT')
    }
    const before = dialect === 'sqlite' && /\bdrop table\b/i.test(file.text) && (await readShape(connection))
    for (const step of splitAtRowChecks(file.text)) {
      await (typeof step === 'string' ? connection.script(step) : checkRows(connection, dialect, step))
    }
    if (before) checkRebuilds(file, before, await readShape(connection))
    if (dialect === 'sqlite') await checkReferences(connection, others)
  } catch (error) {
    const reason = String(error instanceof Error ? error.message : error)
      .replace(/\.$/, '')
      .replace(/\bnew_(\w+)_rebuilt\b/g, '$1')
    const cure =
      others.length > 0 && reason.endsWith('already exists')
        ? " If that is another program's, give it another name. On SQLite, an index is dropped and made anew for that."
        : ''
    throw new UserError(`The migration ${file.path} failed and changed nothing: ${reason}.${cure}`)
  }
  await connection.script(
    'create table if not exists hagg_migrations (name text primary key, checksum text not null, applied_at text not null)',
  )
  const text = `insert into hagg_migrations values (${dialect === 'sqlite' ? '?, ?, ?' : '$1, $2, $3'})`
  await connection.query({ text }, [file.name, file.checksum, new Date().toISOString()])
}

/** A rebuild lists the parts that its author knew, and would silently drop one that was added some other way. */
function checkRebuilds({ text }: Migration, before: Shape, after: Shape): void {
  const declared = [...text.matchAll(directive('removes'))].map(([, part]) => part?.trim())
  for (const [, table = ''] of text.matchAll(/\bdrop table (?:if exists )?["`]?(\w+)/gi)) {
    if (!after.has(table)) continue
    const lost = lostParts(before.get(table), after.get(table)).find(
      (p) => !declared.includes(`${table}.${p}`),
    )
    if (!lost) continue
    throw new Error(
      `it rebuilds ${table} without ${lost}. If two branches changed this table, ${generateAgain}. ` +
        `If it is meant, add the line "-- removes ${table}.${lost}"`,
    )
  }
}
