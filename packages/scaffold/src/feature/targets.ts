import { UsageError } from '@hagg/lib/cli'
import { describeColumns, isExisting, type Table } from '@hagg/lib/db'
import { UserError } from '@hagg/lib/errors'
import { closest, quote } from '@hagg/lib/text'
import { getTableName } from 'drizzle-orm'
import pluralize from 'pluralize'
import type { Listed } from '../feature-list.ts'
import { titleIn } from '../pull/outline.ts'
import { wordsIn } from '../pull/spelling.ts'
import { wordsOf } from '../words.ts'

/** A table of another feature that a ref can point to. */
export interface Target {
  table: Table
  /** The name of its feature, and the specifier and name to import it by. */
  feature: string
  from: string
  identifier: string
  /** Its key, and the code for a column that refers to that. */
  key: string
  column: string
  /** The column that names a row for people, if it has one. */
  labelKey: string | undefined
}

/** Every table with an id, or existing one with a single key, that its feature's index file exports, by its name. */
export function targetsIn(listed: readonly Listed[]): Map<string, Target> {
  const targets = new Map<string, Target>()
  for (const { feature, index, exports } of listed) {
    for (const table of feature.tables ?? []) {
      const identifier = Object.keys(exports).find((name) => exports[name] === table)
      const columns = describeColumns(table)
      const [id, second] = columns.filter(({ primaryKey }) => primaryKey)
      const isTarget = isExisting(table) ? !second : id?.key === 'id' && id.kind === 'id'
      if (!identifier || !id || !isTarget) continue
      const texts = columns.flatMap(({ key, kind, nullable, places, references }) =>
        kind === 'text' && !nullable && places === undefined && !references ? key : [],
      )
      const labelKey = isExisting(table)
        ? titleIn(table)?.key
        : (texts.find((key) => ['name', 'title'].includes(key)) ?? texts[0])
      targets.set(getTableName(table), {
        table,
        feature: feature.name,
        from: `../${index}`,
        identifier,
        key: id.key,
        column: `column.${id.kind === 'id' ? 'integer' : (id.format ?? id.kind)}()`,
        labelKey,
      })
    }
  }
  return targets
}

/** The imports of these tables, if there are any. */
export const importsOf = (targets: readonly Target[]): string | false =>
  [...new Set(targets)].map(({ identifier, from }) => `import { ${identifier} } from '${from}'`).join('\n') ||
  false

/** Which of these tables is meant, in either number and any spelling. */
export function tableMeant(typed: string, names: string[], listed: readonly Listed[]): string {
  if (names.includes(typed)) return typed
  const name = wordsOf(typed, 'The table').join('_')
  const spellings = [name, pluralize.plural(name)]
  const found =
    spellings.find((spelling) => names.includes(spelling)) ??
    names.find((other) => pluralize.plural(wordsIn(other).join('_')) === spellings[1])
  if (found) return found
  const owner = listed.find(({ feature }) => feature.tables?.some((t) => spellings.includes(getTableName(t))))
  if (owner) {
    throw new UserError(
      `To refer to ${quote(typed)}, the table must have a column.id() named id, and features/${owner.index} must export it.`,
    )
  }
  const meant = closest(name, names)
  const hint = meant ? ` Did you mean ${meant}?` : ''
  throw new UsageError(`There is no table ${quote(typed)}.${hint} A ref can name: ${names.join(', ')}.`)
}
