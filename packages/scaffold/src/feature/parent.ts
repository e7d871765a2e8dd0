import { isExisting } from '@hagg/lib/db'
import { UserError } from '@hagg/lib/errors'
import { getTableName } from 'drizzle-orm'
import pluralize from 'pluralize'
import type { Listed } from '../feature-list.ts'
import { camel, capital } from '../words.ts'
import { type Target, tableMeant } from './targets.ts'

/** The feature whose rows the new ones belong to. */
export interface Parent extends Target {
  /** `ticket`, and the column `ticketId`. */
  name: string
  key: string
  label: string
  service: string
  /** What its index file exports its paths as, and the pattern of the one that shows a row. */
  paths: string
  pattern: string
}

/** `sourceOf` gives the code in a feature's folder. */
export function parentMeant(
  typed: string,
  targets: ReadonlyMap<string, Target>,
  listed: readonly Listed[],
  sourceOf: (folder: string) => string,
): Parent {
  const target = targets.get(tableMeant(typed, [...targets.keys()], listed))
  const owner = listed.find(({ feature }) => feature.name === target?.feature)
  const patternOf = (exported: unknown): string => String(Object(Object(exported).show).pattern)
  const [paths, exported] =
    Object.entries(owner?.exports ?? {}).find(([, one]) =>
      /^(\/t\/:team)?[^:]+\/:id$/.test(patternOf(one)),
    ) ?? []
  if (target && isExisting(target.table))
    throw new UserError(
      `An existing table cannot be a parent. To refer to it, give a field such as parent:ref:${typed}:cascade.`,
    )
  if (!target || !owner?.feature.service || !paths || !sourceOf(owner.folder).includes('sectionsOf(')) {
    throw new UserError(
      `A parent needs what a generated feature has, and features/${owner?.folder} lacks some of it: a store as its service, ` +
        'exported paths with a "show" that ends in /:id, and a page there that draws sectionsOf(). ' +
        `To only refer to it, give a field such as ${pluralize.singular(typed)}:ref:${typed}:cascade.`,
    )
  }
  const words = getTableName(target.table).split('_')
  const singular = words.with(-1, pluralize.singular(words.at(-1) ?? ''))
  const name = camel(singular)
  const [label, service] = [capital(singular.join(' ')), owner.feature.name]
  return { ...target, name, key: `${name}Id`, label, service, paths, pattern: patternOf(exported) }
}
