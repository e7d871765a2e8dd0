import { emptyTable, referencesIn, type Shape, type TableShape } from '../migrations/shape.ts'
import { isKey, namesUsedBy, parseColumn, parseReference } from '../migrations/syntax.ts'
import { kinds } from '../schema/kinds.ts'
import { quote } from '../schema/names.ts'
import { coming, going, pick, type TableChange } from './changes.ts'
import { isSearchIndex, trigramFunction } from './search-index.ts'
import { alter, createTable, rewritten } from './statements.ts'

/**
 * The PostgreSQL statements for the same changes: references go first and come back last, and between them
 * all that goes precedes all that comes. `current` is in SQLite's terms, and `wanted` in PostgreSQL's.
 */
export function postgresStatements(changes: TableChange[], current: Shape, wanted: Shape): string[] {
  const plans = changes.map((change) => withDependents(change, wanted.get(change.name) ?? emptyTable()))
  const planOf = (table: string) => plans.find(({ name }) => name === table)
  const uses = (columns: string[], of: string[] = []) => columns.some((column) => of.includes(column))

  // An untouched reference steps aside while either of its ends is worked on.
  const old = referencesIn(current).filter(({ table, name, columns, parent, parentColumns }) => {
    const [own, theirs] = [planOf(table), planOf(parent)]
    if (own && going(own.constraints).includes(name)) return true
    const disturbed =
      uses(columns, own && rewrittenColumns(own)) || uses(parentColumns, theirs && unkeyed(theirs))
    return disturbed && wanted.get(table)?.constraints.has(name)
  })
  const fresh = referencesIn(wanted).flatMap(({ table, name, sql }) => {
    const own = planOf(table)
    if (own && coming(own.constraints).includes(name)) return alter(table, `ADD ${sql}`)
    const returns = old.some((one) => one.table === table && one.name === name)
    return returns ? alter(table, `ADD ${sql}`) : []
  })

  const made = plans.flatMap((plan) =>
    plan.dropped ? [] : additions(plan, wanted.get(plan.name) ?? emptyTable()),
  )

  return [
    ...old.map(({ table, name }) => alter(table, `DROP CONSTRAINT ${quote(name)}`)),
    ...plans.flatMap(removals),
    ...(made.some(isSearchIndex) ? [trigramFunction] : []),
    ...made,
    ...fresh,
  ]
}

const rewrittenColumns = ({ rewrites }: TableChange): string[] => rewrites.map(({ column }) => column)

/** The columns that are for a moment part of no key. */
function unkeyed(change: TableChange): string[] {
  const { before, constraints, indexes } = change
  const lost = [...pick(before.constraints, going(constraints)), ...pick(before.indexes, going(indexes))]
  return [...rewrittenColumns(change), ...lost.filter(isKey).flatMap(namesUsedBy)]
}

/**
 * Adds what PostgreSQL must make anew though its text stays: it has compiled a check or an index for the
 * column's type, and an index's order of NULL follows from whether the column can hold one.
 */
function withDependents(change: TableChange, wanted: TableShape): TableChange {
  const { before, after, columns, constraints, indexes } = change
  const isRequired = (table: TableShape, name: string) => parseColumn(table.columns.get(name) ?? '').required
  const retyped = rewrittenColumns(change)
  const toggled = columns.changed.filter((name) => isRequired(before, name) !== isRequired(after, name))
  const using = (parts: Map<string, string>, known: string[], names: string[]) =>
    [...parts].flatMap(([name, sql]) =>
      !known.includes(name) && !parseReference(sql) && namesUsedBy(sql).some((used) => names.includes(used))
        ? name
        : [],
    )
  return {
    ...change,
    constraints: {
      ...constraints,
      changed: [...constraints.changed, ...using(wanted.constraints, coming(constraints), retyped)],
    },
    indexes: {
      ...indexes,
      changed: [...indexes.changed, ...using(wanted.indexes, coming(indexes), [...retyped, ...toggled])],
    },
  }
}

function removals({ name, before, dropped, columns, constraints, indexes, rewrites }: TableChange): string[] {
  if (dropped) return [`DROP TABLE ${quote(name)}`]
  const own = going(constraints).filter((one) => !parseReference(before.constraints.get(one) ?? ''))
  const formerIds = rewrites.filter(({ from }) => from === 'id').map(({ column }) => quote(column))
  return [
    ...going(indexes).map((index) => `DROP INDEX ${quote(index)}`),
    ...own.map((constraint) => alter(name, `DROP CONSTRAINT ${quote(constraint)}`)),
    ...formerIds.flatMap((id) => [
      alter(name, `ALTER COLUMN ${id} DROP IDENTITY`),
      // PostgreSQL chose this key's name, when the table may have had another.
      `DO $$ BEGIN EXECUTE '${alter(name, 'DROP CONSTRAINT ')}' || (\n  SELECT quote_ident(conname) FROM pg_constraint ` +
        `WHERE conrelid = '${quote(name)}'::regclass AND contype = 'p'\n); END $$`,
    ]),
    ...columns.removed.map((column) => alter(name, `DROP COLUMN ${quote(column)}`)),
  ]
}

function additions(change: TableChange, wanted: TableShape): string[] {
  const { name, columns, constraints, indexes } = change
  const own = pick(wanted.constraints, coming(constraints)).filter((sql) => !parseReference(sql))
  const altered = new Set([...columns.changed, ...rewrittenColumns(change)])
  const table = change.created
    ? [createTable(name, [...wanted.columns.values(), ...own])]
    : [
        ...[...altered].flatMap((column) => alterColumn(change, column, wanted.columns.get(column) ?? '')),
        ...pick(wanted.columns, columns.added).map((column) => alter(name, `ADD COLUMN ${column}`)),
        ...own.map((constraint) => alter(name, `ADD ${constraint}`)),
      ]
  return [...table, ...pick(wanted.indexes, coming(indexes))]
}

function alterColumn(
  { name: table, after, rewrites }: TableChange,
  name: string,
  definition: string,
): string[] {
  const { kind, required } = parseColumn(after.columns.get(name) ?? '')
  const rewrite = rewrites.find(({ column }) => column === name)
  const initial = kind === 'id' ? undefined : / DEFAULT (.*)/s.exec(definition)?.[1]
  const column = quote(name)
  const actions = [
    'DROP DEFAULT',
    ...(rewrite ? [`TYPE ${kinds[kind].postgres} USING ${rewritten(rewrite, 'postgres')}`] : []),
    ...(initial === undefined ? [] : [`SET DEFAULT ${initial}`]),
    required ? 'SET NOT NULL' : 'DROP NOT NULL',
  ]
  const change = alter(table, actions.map((action) => `ALTER COLUMN ${column} ${action}`).join(',\n  '))
  if (kind !== 'id') return [change]
  return [
    change,
    alter(table, `ALTER COLUMN ${column} ADD GENERATED BY DEFAULT AS IDENTITY, ADD PRIMARY KEY (${column})`),
    `SELECT setval(pg_get_serial_sequence('${quote(table)}', '${name}'), max(${column})) FROM ${quote(table)} HAVING max(${column}) > 0`,
  ]
}
