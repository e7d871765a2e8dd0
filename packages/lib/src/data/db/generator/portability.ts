import { UserError } from '../../../base/errors.ts'
import type { Connection } from '../drivers/driver.ts'
import { converts } from '../migrations/conversions.ts'
import { exclusively } from '../migrations/exclusive.ts'
import { keysOf, referencesIn, type Shape } from '../migrations/shape.ts'
import { isKey, keywords, namesUsedBy, normalize, parseColumn, stringsIn } from '../migrations/syntax.ts'
import { clockSql } from '../query/clock.ts'
import { withDatabase } from '../query/database.ts'
import { kinds, type StoredKind } from '../schema/kinds.ts'
import type { TableChange } from './changes.ts'
import { literal } from './definitions.ts'
import { isSearchIndex } from './search-index.ts'
import { creation } from './sqlite.ts'

/** Refuses what would not work alike on both databases. What the migrations already have may stay. */
export async function refuseUnportable(current: Shape, next: Shape, changes: TableChange[]): Promise<void> {
  const known = problemsOf(current).map(normalize)
  const problems = problemsOf(next).filter((problem) => !known.includes(normalize(problem)))
  if (problems.length > 0) throw new UserError([...problems, 'Nothing was written.'].join('\n'))

  async function createAll(trial: Connection): Promise<void> {
    for (const { name, after } of changes.filter(({ dropped }) => !dropped)) {
      await trial.script(creation(name, after).join(';\n')).catch((error) => {
        throw new UserError(`The table ${name} cannot be made, so nothing was written: ${error.message}.`)
      })
    }
  }
  await withDatabase('sqlite::memory:', (db) => exclusively(db, createAll))
}

function problemsOf(shape: Shape): string[] {
  const kindOf = (table: string, column = '') => parseColumn(shape.get(table)?.columns.get(column) ?? '').kind
  const ofReferences = referencesIn(shape).flatMap(({ table, columns, parent, parentColumns }) => {
    // One to an existing table has been checked against its declaration.
    if (!shape.has(parent)) return []
    const subject = `${table}.${columns} refers to ${parent}.${parentColumns}`
    const isTarget = (key: string) =>
      !/\bwhere\b/.test(keywords(key)) && `${namesUsedBy(key).sort()}` === `${parentColumns.toSorted()}`
    if (!keysOf(shape.get(parent)).some(isTarget))
      return `${subject}, which is neither a primary key nor unique.`
    const differ = columns.some((column, at) => {
      const [ours, theirs] = [kinds[kindOf(table, column)], kinds[kindOf(parent, parentColumns[at])]]
      return ours.postgres !== theirs.postgres || ours.places !== theirs.places
    })
    return differ
      ? `${subject}, which is of another type. Give both the same; that of an id() is integer().`
      : []
  })

  const ofTables = [...shape].flatMap(([table, { columns, constraints, indexes }]) => {
    const plain = indexes.values().filter((sql) => !isSearchIndex(sql))
    const indexed = [...constraints.values().filter(isKey), ...plain].flatMap((sql) =>
      namesUsedBy(sql.replace(/\) WHERE .*/s, ')')),
    )
    return [...columns].flatMap(([column, sql]) => {
      const [kind, subject] = [kindOf(table, column), `${table}.${column}`]
      if (kind === 'json' && indexed.includes(column)) {
        return `${subject} is JSON, which PostgreSQL cannot index or use as a key. Use a column of another type.`
      }
      if (/ in \( \) \)$/.test(keywords(constraints.get(`${table}_${column}_enum`) ?? ''))) {
        return `${subject} is an enum without values.`
      }
      const initial = / DEFAULT \((.*)\)$/is.exec(sql)?.[1]
      if (initial === undefined || isPortableDefault(initial, kind)) return []
      return (
        `The default of ${subject}, ${initial}, is SQL that the two databases do not read alike. Give .default() a value, ` +
        'or use .$defaultFn(). For the present instant or day there is sql`current_timestamp`.'
      )
    })
  })
  return [...ofReferences, ...ofTables]
}

/** The clock, or a constant that suits the column. */
function isPortableDefault(sql: string, kind: StoredKind): boolean {
  const text = normalize(sql)
  if (text === 'null' || sql === clockSql[kind]?.sqlite) return true
  if (kind === 'boolean') return text === 'true' || text === 'false'
  if (kind === 'float') return /^-?\d+(\.\d+)?$/.test(sql)
  // A number in SQL would be taken for a count of the last place.
  if (kinds[kind].places) return sql === '0'
  if (kinds[kind].postgres === 'bigint') return /^-?\d{1,15}$/.test(sql)
  const [value] = stringsIn(sql)
  if (value === undefined || ![sql, `(${sql})`].includes(literal(value, 'sqlite'))) return false
  if (kind === 'date') return kinds.date.fits(value)
  return kind === 'text' || (kind === 'json' && converts(value, 'text', kind))
}
