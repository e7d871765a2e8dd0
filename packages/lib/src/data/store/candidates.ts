// A search first asks the table's index which rows may match. Its own condition still decides, so the index changes
// what a search costs, and never what it finds.
import { and, type SQL, sql } from 'drizzle-orm'
import { boundedCache } from '../../base/cache.ts'
import { allOwners, type Database } from '../db/index.ts'
import { ByDialect } from '../db/query/render.ts'
import { highestId, idsInIndex, mayBeRare, trigramsOf } from '../db/query/trigrams.ts'
import { keyOf } from '../db/schema/names.ts'
import { type SearchIndex, searchIndexOf } from '../db/schema/search-index.ts'
import { bind, type Condition, sqlOf, type Test, testSql } from './conditions.ts'
import type { Model, Target } from './model.ts'
import { hasWord } from './plain.ts'
import type { AnyRow } from './types.ts'

/** Up to this many rows are read sooner than looked up. */
const fewRows = sql`1000`

const covers = (index: SearchIndex | undefined, text: unknown): boolean =>
  index?.columns.some((column) => column === text) ?? false

/** The table in whose names a test looks for its word. */
const namedIn = ({ operator, attribute }: Test): Target | undefined =>
  operator === 'has' && !attribute.searchBy ? attribute.target : undefined

/**
 * For the condition of a search among the rows `within`, one more that names the few which can meet it. It is empty
 * where reading the rows in their order is quicker, as for a common word.
 */
export function candidates(
  db: Database,
  model: Model,
): (within: Condition, given: Condition) => Promise<Condition> {
  const index = searchIndexOf(model.table)
  if (!index) return async () => []
  const attribute = model.one(keyOf(index.id.name))
  const statements = boundedCache<(values: AnyRow) => Promise<{ ids: unknown }[]>>(100)

  const isIndexed = ({ operator, attribute }: Test) =>
    operator === 'has' && covers(index, attribute.searchBy ?? attribute.value)
  const wordOf = (tests: Test[]) => String(tests.find(isIndexed)?.value ?? '')

  /** Whether the rows that pass can be listed without reading each one's text. */
  const isListed = (test: Test) =>
    isIndexed(test) || test.attribute.link || namedIn(test) || (test.attribute.own && test.operator === 'is')

  return async (within, given) => {
    const usable = given.filter((tests) => trigramsOf([wordOf(tests)]).length > 0 && tests.every(isListed))
    if (usable.length === 0) return []
    // One word may be a label that many rows have, and another be rare.
    const isMixed = usable.length > 1 && !usable.flat().every(isIndexed)
    for (const words of [usable, ...(isMixed ? usable.slice(0, 3).map((tests) => [tests]) : [])]) {
      const others = words.flat().filter((test) => !isIndexed(test))
      const { shape, values } = bind([...within, others])
      const read = statements(shape, () =>
        db.prepare(db.select({ ids: fewIds(model, index, within, others) }).from(sql`(select 1) as once`)),
      )
      const [row] = await read({ ...values, $words: words.map(wordOf) })
      if (typeof row?.ids === 'string') return [[{ attribute, operator: 'among', value: row.ids }]]
    }
    return []
  }
}

/** The ids of the rows that the index has `$words` in, or that pass one of the `others`. NULL if they are many. */
function fewIds(model: Model, index: SearchIndex, within: Condition, others: Test[]): SQL {
  const words = sql.placeholder('$words')
  const rows = sql`select ${index.id} from ${model.table} where ${sqlOf(model, within, true) ?? sql`1 = 1`}`
  const exceeds = (count: SQL) => sql`exists (${rows} limit 1 offset ${count})`
  const isWorthIt = [exceeds(fewRows), mayBeRare(index, words)]

  function keysWith({ table, key, name }: Target, word: unknown): SQL {
    const theirs = searchIndexOf(table)
    if (theirs?.id === key.column && covers(theirs, name.column)) return idsInIndex(theirs, word)
    // All those names are read, which pays only beside enough rows to search.
    isWorthIt.push(exceeds(sql`(select count(*) / 2 from ${table} where ${allOwners})`))
    return sql`select ${key.column} from ${table} where ${allOwners} and ${hasWord(name.column, word)}`
  }

  function idsPassing(test: Test, at: number): SQL {
    const { link, ...attribute } = test.attribute
    const value = sql.placeholder(String(within.flat().length + at))
    const target = namedIn(test)
    // The offset has PostgreSQL search the names first, and not once for each row.
    const fence = new ByDialect({ sqlite: sql``, postgres: sql` offset 0` })
    const passes = target
      ? sql`${attribute.value} in (${keysWith(target, value)}${fence})`
      : testSql(model, { ...test, attribute }, value)
    if (!link && !target) return sql`${rows} and ${passes}`
    // Given an owner, SQLite would take that index and not the reference's.
    const id = link?.owner.column ?? index.id
    return sql`select ${id} from ${id.table} where ${allOwners} and ${passes}`
  }

  const found = sql.join([idsInIndex(index, words), ...others.map(idsPassing)], sql` union all `)
  // To look a row up and sort it costs as much as to pass over forty.
  const least = new ByDialect({ sqlite: sql`min`, postgres: sql`least` })
  const most = sql`${least}(100 + ${highestId(index)} / 40, 20000)`
  const list = new ByDialect({ sqlite: sql`group_concat(id)`, postgres: sql`string_agg(id::text, ',')` })
  const ids = sql`select case when count(*) < ${most} then coalesce(${list}, '') end from (${found} limit ${most}) as found`
  return sql`case when ${and(...isWorthIt)} then (${ids}) end`
}
