// A random schema as the generator takes it: tables, and the flags for what was renamed.
import { isNotNull, sql } from 'drizzle-orm'
import { check, column, index, primaryKey, table, uniqueIndex } from '../index.ts'
import { family } from './random-schema.fixture.ts'

/** The `--rename` flags that lead from one version to another. */
export function renamesBetween(from, to): string[] {
  const inBoth = (old, now) => Object.keys(old).flatMap((id) => (id in now ? [[old[id], now[id]]] : []))
  return inBoth(from, to).flatMap(([old, own]) => [
    ...(old.name === own.name ? [] : [`${old.name}=${own.name}`]),
    ...inBoth(old.columns, own.columns).flatMap(([was, now]) => [
      ...(was.name === now.name ? [] : [`${own.name}.${was.name}=${now.name}`]),
      ...inBoth(was.choices, now.choices).flatMap(([a, b]) =>
        a === b ? [] : `${own.name}.${now.name}.${a}=${b}`,
      ),
    ]),
  ])
}

function rule(kind, own) {
  if (['integer', 'float'].includes(family(kind))) return sql`${own} between -5 and 50`
  return family(kind) === 'text' ? sql`${own} <> ${'hello'}` : sql`${own} is not null`
}

/** The tables, under the ids of the schema. */
export function tablesOf(schema) {
  const tables = {}
  for (const [id, own] of Object.entries(schema)) {
    const columns = Object.values(own.columns).map(
      ({ name, kind, choices, required, unique, initial, reference }) => {
        const built = column[kind](Object.values(choices))
        if (required) built.notNull()
        if (unique) built.unique()
        if (initial !== undefined) built.default(initial)
        const { parent, key, onDelete } = reference ?? {}
        if (reference) built.references(() => tables[parent][schema[parent].columns[key].name], { onDelete })
        return [name, built]
      },
    )
    tables[id] = table(own.name, Object.fromEntries(columns), (t) => {
      const at = (key) => t[own.columns[key].name]
      return [
        ...(own.key ? [primaryKey({ columns: own.key.map(at) })] : []),
        ...Object.entries(own.checks).map(([name, key]) => check(name, rule(own.columns[key].kind, at(key)))),
        ...Object.entries(own.indexes).map(([name, { on, unique, partial }]) => {
          const built = (unique ? uniqueIndex : index)(name).on(...on.map(at))
          return partial ? built.where(isNotNull(at(on[0]))) : built
        }),
      ]
    })
  }
  return tables
}
