// A search first asks the table's index which rows may match. Its own condition still decides, so the index changes
// what a search costs, and never what it finds.
import { and, type SQL, sql } from 'drizzle-orm'
import { boundedCache } from '../../base/cache.ts'
import { allOwners, type Column, type Database } from '../db/index.ts'
import { ByDialect } from '../db/query/render.ts'
import { idsInIndex, trigramsOf } from '../db/query/trigrams.ts'
import { keyOf } from '../db/schema/names.ts'
import { type SearchIndex, searchIndexOf } from '../db/schema/search-index.ts'
import { bind, type Condition, sqlOf, type Test, testSql } from './conditions.ts'
import type { Model, Target } from './model.ts'
import { hasWord } from './plain.ts'
import type { AnyRow } from './types.ts'

/** Up to this many rows are read sooner than looked up. */
const fewRows = 1000

const covers = (index: SearchIndex | undefined, text: unknown): boolean =>
  index?.columns.some((column) => column === text) ?? false

const highest = (id: Column): SQL => sql`(select coalesce(max(${id}), 0) from ${id.table} where ${allOwners})`

/**
 * Gives a function that makes, of the condition of a selection, one that names the few rows that can meet it. That
 * is empty where reading the rows in their order is quicker, as for a common word.
 */
export function candidates(
  db: Database,
  model: Model,
): (within: Condition, given: Condition) => Promise<Condition> {
  const index = searchIndexOf(model.table)
  return index ? finder(db, model, index) : async () => []
}

function finder(db: Database, model: Model, index: SearchIndex): ReturnType<typeof candidates> {
  const { id } = index
  const statements = boundedCache<(values: AnyRow) => Promise<{ ids: string | null }[]>>(100)

  const isIndexed = ({ operator, attribute }: Test) =>
    operator === 'has' && covers(index, attribute.searchBy ?? attribute.value)

  /** The table in whose names a test looks for its word. */
  const namedIn = ({ operator, attribute }: Test): Target | undefined =>
    operator === 'has' && !attribute.searchBy ? attribute.target : undefined

  /** Whether the rows that pass can be listed without reading each one's text. */
  const isListed = (test: Test) =>
    isIndexed(test) || test.attribute.link || namedIn(test) || (test.attribute.own && test.operator === 'is')

  function prepare(within: Condition, others: Test[]) {
    let count = within.flat().length
    const next = () => sql.placeholder(String(count++))
    const scope = sqlOf(model, within, true) ?? sql`1 = 1`
    const least = [sql.raw(String(fewRows))]

    function keysWith({ table, key, name }: Target, word: unknown): SQL {
      const theirs = searchIndexOf(table)
      if (theirs?.id === key.column && covers(theirs, name.column)) return idsInIndex(theirs, word)
      // All those names are read, which pays only if there are more rows to search.
      least.push(sql`(select count(*) / 2 from ${table} where ${allOwners})`)
      return sql`select ${key.column} from ${table} where ${allOwners} and ${hasWord(name.column, word)}`
    }

    function idsPassing(test: Test): SQL {
      const { link, ...attribute } = test.attribute
      const target = namedIn(test)
      const keys = target && keysWith(target, next())
      // Where no name has the word, `exists` spares SQLite a walk through the owner's rows.
      const passes = keys
        ? sql`exists (${keys}) and ${attribute.value} in (${keys})`
        : testSql(model, { ...test, attribute }, next())
      return link
        ? sql`select ${link.owner.column} from ${link.table} where ${allOwners} and ${passes}`
        : sql`select ${id} from ${model.table} where ${scope} and ${passes}`
    }

    const found = sql.join(
      [idsInIndex(index, sql.placeholder('$words')), ...others.map(idsPassing)],
      sql` union all `,
    )
    // To look a row up and sort it costs as much as to pass over forty.
    const most = sql`${new ByDialect({ sqlite: sql`min`, postgres: sql`least` })}(100 + ${highest(id)} / 40, 20000)`
    const list = new ByDialect({ sqlite: sql`group_concat(id)`, postgres: sql`string_agg(id::text, ',')` })
    const isLarge = least.map(
      (rows) => sql`exists (select 1 from ${model.table} where ${scope} limit 1 offset ${rows})`,
    )
    const ids = sql<
      string | null
    >`case when ${and(...isLarge)} then (select case when count(*) < ${most} then coalesce(${list}, '') end from (${found} limit ${most}) as found) end`
    return db.prepare(db.select({ ids: sql<string | null>`${ids}` }).from(sql`(select 1) as one`))
  }

  return async (within, given) => {
    const wordOf = (tests: Test[]) => String(tests.find(isIndexed)?.value ?? '')
    const usable = given.filter((tests) => trigramsOf([wordOf(tests)]).length > 0 && tests.every(isListed))
    if (usable.length === 0) return []
    // One word may be a label that many rows have, and another be rare.
    const alone =
      usable.length > 1 && !usable.flat().every(isIndexed) ? usable.slice(0, 3).map((tests) => [tests]) : []
    for (const words of [usable, ...alone]) {
      const others = words.flat().filter((test) => !isIndexed(test))
      const { shape, values } = bind([...within, others])
      const [row] = await statements(shape, () => prepare(within, others))({
        ...values,
        $words: words.map(wordOf),
      })
      if (typeof row?.ids === 'string')
        return [[{ attribute: model.one(keyOf(id.name)), operator: 'among', value: row.ids }]]
    }
    return []
  }
}
