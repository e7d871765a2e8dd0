import { getTableName } from 'drizzle-orm'
import { getTableConfig } from 'drizzle-orm/sqlite-core'
import { type Feature, featureTables } from '../../app/features/index.ts'
import { describeColumns, ownerOf, type Table } from '../../data/db/index.ts'

const targetsOf = (table: Table): Table[] =>
  describeColumns(table).flatMap(({ references }) => references?.table ?? [])

/** The tables whose rows are someone's: those that say so, and those that refer to one, as a link or a child does. */
export function privateTables(features: readonly Feature[]): Set<Table> {
  const all = featureTables(features)
  const found = new Set(all.filter(ownerOf))
  for (const parent of found) for (const table of all) if (targetsOf(table).includes(parent)) found.add(table)
  return found
}

/** The features that can reach these tables. One that uses another's table or service has to name that feature. */
export function featuresAround(features: readonly Feature[], tables: ReadonlySet<Table>): Feature[] {
  const found = new Set(features.filter((feature) => feature.tables?.some((table) => tables.has(table))))
  for (const { name } of found)
    for (const other of features) if (name in { ...other.needs, ...other.wants }) found.add(other)
  return [...found]
}

/** The other features on whose pages these draw a section. */
export function hostsOf(features: readonly Feature[], guests: readonly Feature[]): Feature[] {
  const drawnOn = guests.flatMap(({ sections = [] }) => sections.map(({ table }) => table))
  return features.filter(
    (one) => !guests.includes(one) && one.tables?.some((table) => drawnOn.includes(table)),
  )
}

/** A value that is unique across owners tells each of them what the others have. */
export function sharedUniques(table: Table): string[] {
  const owner = ownerOf(table)
  const columns = describeColumns(table)
  const { uniqueConstraints, indexes } = getTableConfig(table)
  const sets: unknown[][] = [
    ...columns.flatMap(({ unique, column }) => (unique ? [[column]] : [])),
    ...uniqueConstraints.map((one) => one.columns),
    ...indexes.flatMap(({ config }) => (config.unique ? [config.columns] : [])),
  ]
  const isOwnersAlone = ({ column, references }: (typeof columns)[number]) =>
    column === owner?.column ||
    (references && (ownerOf(references.table) || getTableName(references.table) === 'uploads'))
  return sets
    .map((set) => columns.filter(({ column }) => set.includes(column)))
    .filter((set) => owner && set.length > 0 && !set.some(isOwnersAlone))
    .map((set) => {
      const keys = set.map(({ key }) => `t.${key}`).join(', ')
      return `${getTableName(table)} (${set.map(({ key }) => key)}) is unique across all owners. Write unique(…).on(t.${owner?.key}, ${keys}).`
    })
}
