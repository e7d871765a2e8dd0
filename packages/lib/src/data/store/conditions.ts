// A condition is data until a query is built, so that queries of one shape share their prepared SQL.
import { and, eq, gte, is, isNotNull, lte, not, or, SQL, type SQLWrapper, sql } from 'drizzle-orm'
import { type Text, textOf } from '../../base/scope.ts'
import { allOwners, type Column, plainKey } from '../db/index.ts'
import { ByDialect } from '../db/query/render.ts'
import { hasPart } from '../db/query/search.ts'
import { type Attribute, isText, type Model, type Target } from './model.ts'
import { sameOwner } from './owners.ts'
import { hasWord, wordsOf } from './plain.ts'
import type { AnyRow, Selection, StoreHooks } from './types.ts'
import { parsePlain } from './values.ts'

export interface Test {
  attribute: Attribute
  operator: 'is' | 'from' | 'until' | 'set' | 'unset' | 'has' | 'any' | 'among'
  value?: unknown
}

/** Holds when in each group one test does. */
export type Condition = Test[][]

/** The values of an enum with their names; nothing for an attribute that can have any value. */
export function valuesOf(
  { key, type, valueLabels }: Attribute,
  hooks: StoreHooks<AnyRow>,
): { value: string | boolean; label: Text }[] | undefined {
  const values =
    type?.kind === 'boolean' ? valueLabels && [false, true] : (hooks.values?.[key]?.() ?? type?.values)
  return values?.map((value) => ({ value, label: valueLabels?.get(`${value}`) ?? `${value}` }))
}

/** No row has the value `undefined`. */
const equalTo = (attribute: Attribute, value: unknown): Test[] =>
  value === undefined ? [] : [{ attribute, operator: value === null ? 'unset' : 'is', value }]

/** The condition that these columns have these values. */
export const having = (model: Model, values: AnyRow): Condition =>
  Object.keys(values).map((key) => {
    const attribute = model.one(key)
    if (attribute.link)
      model.refuse(`of() cannot take the list "${key}". Give it only the columns that the rows share.`)
    return equalTo(attribute, values[key])
  })

/** The condition that says `allOwners`, and holds for every row. */
export const anyOwner = ({ read }: Model): Condition => [
  read.slice(0, 1).map((attribute) => ({ attribute, operator: 'any' })),
]

/** The condition for the row with this key. */
export function keyed(model: Model, key: unknown): Condition {
  const isRow = typeof key === 'object' && key !== null && !(key instanceof Date)
  return model.keys.map((type) =>
    equalTo(model.one(type.key), (isRow ? Reflect.get(key, type.key) : key) ?? undefined),
  )
}

export function conditionOf(
  model: Model,
  hooks: StoreHooks<AnyRow>,
  selection: Selection<AnyRow>,
): Condition {
  const { q, search, filter = {} } = selection
  const filters = Object.entries(filter).flatMap(([key, { set, ...bounds } = {}]): Condition => {
    const attribute = model.one(key)
    const tests = (['is', 'from', 'until'] as const).flatMap((operator): Test[] =>
      bounds[operator] === undefined ? [] : [{ attribute, operator, value: bounds[operator] }],
    )
    if (set !== undefined) tests.push({ attribute, operator: set ? 'set' : 'unset' })
    return tests.map((test) => [test])
  })
  if (!q) return filters
  const given = search?.map(model.one) ?? (model.title ? [model.title] : [])
  const searched = [...new Map(given.map((one) => [one.searchBy ?? one, one])).values()]
  return [...filters, ...wordsOf(q).map((word) => searched.flatMap((one) => testsFor(word, one, hooks)))]
}

/** Text has the word anywhere, a label at the start of one of its own, and a number or a day must be it. */
function testsFor(word: string, attribute: Attribute, hooks: StoreHooks<AnyRow>): Test[] {
  const { type, target } = attribute
  const equal = (value: unknown) => equalTo(attribute, value)
  const values = valuesOf(attribute, hooks)
  if (values) {
    const starts = (label: string) =>
      [label, ...label.split(/[\s\p{P}]+/u)].some((one) => one.startsWith(word))
    return values.filter(({ label }) => starts(plainKey(textOf(label)))).flatMap(({ value }) => equal(value))
  }
  if (!type || isText(target?.name ?? type)) return [{ attribute, operator: 'has', value: word }]
  if (['boolean', 'instant', 'json', 'bytes'].includes(type.kind)) return []
  // A number may be written as it is shown, in any language.
  const readings = [word.replace(/^#/, ''), word.replace(',', '.')]
  if (/^-?\d{1,3}([.,'’])\d{3}/.test(word))
    readings.push(word.replace(/[,'’]/g, ''), word.replaceAll('.', '').replace(',', '.'))
  return [...new Set(readings)].flatMap((text) => parsePlain(type, text) ?? []).flatMap(equal)
}

/** Whether it reads more than the table's own columns and its links. */
export const needsJoins = (condition: Condition): boolean =>
  condition
    .flat()
    .some(
      ({ attribute: { own, link, target }, operator }) => !link && (!own || (target && operator === 'has')),
    )

/** What tells a condition's SQL from that of others, and the values for its placeholders. */
export function bind(condition: Condition): { shape: string; values: AnyRow } {
  const values: AnyRow = {}
  let [shape, count] = ['', 0]
  for (const tests of condition) {
    for (const { attribute, operator, value } of tests) {
      shape += `${attribute.key} ${operator},`
      values[count++] = value
    }
    shape += ';'
  }
  return { shape, values }
}

/** With `prepared`, it has a placeholder for each value. */
export function sqlOf(model: Model, condition: Condition, prepared = false): SQL | undefined {
  let count = 0
  const few = condition.flat().some(({ operator }) => operator === 'among')
  const one = (test: Test) =>
    testSql(model, test, prepared ? sql.placeholder(String(count++)) : test.value, few)
  return and(...condition.map((tests) => or(...tests.map(one)) ?? sql`1 = 0`))
}

/** With `few`, it is asked of only a few rows. */
export function testSql(model: Model, { attribute, operator }: Test, value: unknown, few = false): SQL {
  const { link, target, searchBy, type } = attribute
  const subject: SQLWrapper = attribute.value
  if (operator === 'any') return allOwners
  if (operator === 'among') return isAmong(subject, value)
  if (operator === 'unset') return not(sql`(${testSql(model, { attribute, operator: 'set' }, value, few)})`)
  if (operator === 'has' && searchBy) return hasPart(searchBy, value)
  const text = target?.aliased.name ?? (type ? subject : sql`cast(${subject} as text)`)
  const operators = { is: eq, from: gte, until: lte, set: isNotNull, has: () => hasWord(text, value) }
  const holds: (subject: SQLWrapper, value: unknown) => SQL = operators[operator]
  if ((operator === 'from' || operator === 'until') && type?.format === 'numeric' && attribute.own)
    return amountBound(type.column, operator, value)
  // Only a column encodes what it is compared with.
  if (!link) return holds(subject, is(subject, SQL) && type ? sql.param(value, type.column) : value)
  const [key, back] = [model.keys[0]?.column, link.owner.column]
  const rows = linkRows(model, attribute, operator === 'has', holds(subject, value))
  // A list of links that names the row's owner would be made anew for each row.
  if (few || sameOwner(model, link.table)) return sql`exists (select 1 from ${rows} and ${back} = ${key})`
  return sql`${key} in (select ${back} from ${rows})`
}

/**
 * SQLite holds a `numeric` as a float, which may be off in the digits that are not shown. And it takes any text that
 * has got into such a column for more than every number.
 */
function amountBound(column: Column, operator: 'from' | 'until', value: unknown): SQL {
  const bound = sql.param(value, column)
  const [compared, slack] = operator === 'from' ? [sql`>=`, sql`-`] : [sql`<=`, sql`+`]
  return sql`(${column} ${compared} ${bound}${new ByDialect({
    sqlite: sql` ${slack} abs(${bound}) * 9e-16 and ${column} < ''`,
    postgres: sql``,
  })})`
}

/** `ids` has commas between them. Neither planner sees how many they are, so both look each one up. */
const isAmong = (id: SQLWrapper, ids: unknown): SQL =>
  sql`${id} ${new ByDialect({
    sqlite: sql`in (select value from json_each('[' || ${ids} || ']'))`,
    postgres: sql`= any(cast((select string_to_array(${ids}, ',')) as bigint[]))`,
  })}`

/** How a reference finds its row. */
export const joinOf = (model: Model, { aliased }: Target, value: SQLWrapper): SQL | undefined =>
  and(eq(aliased.key, value), sameOwner(model, aliased.table))

/** The rows of a link that meet a condition, with their target where there is one and it is `named`. */
export function linkRows(model: Model, { link, target, value }: Attribute, named: boolean, where: SQL): SQL {
  const join =
    named && target && sql` join ${target.table} ${target.aliased.table} on ${joinOf(model, target, value)}`
  return sql`${link?.table}${join || undefined} where ${and(where, sameOwner(model, link?.table))}`
}
