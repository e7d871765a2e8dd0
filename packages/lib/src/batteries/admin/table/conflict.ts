import { hash } from 'node:crypto'
import { isSecret } from './form.ts'
import type { AdminColumn, Model } from './model.ts'
import type { Row } from './options.ts'
import { plain } from './values.ts'

// A secret is left out, since its hash would let whoever sees the form guess it.
const watched = (model: Model): AdminColumn[] => model.writable.filter((column) => !isSecret(model, column))

const digest = (column: AdminColumn, row: Row): string =>
  hash('sha256', JSON.stringify(plain(column, row[column.key])), 'base64url').slice(0, 16)

/** What the edit form carries in place of a version column: a hash of each value as it was shown. */
export function versionOf(model: Model, row: Row): string {
  return watched(model)
    .map((column) => digest(column, row))
    .join('.')
}

/** The writable columns whose values are no longer those of this version. */
export function changedSince(model: Model, version: string, row: Row): AdminColumn[] {
  const digests = version.split('.')
  return watched(model).filter((column, at) => digests[at] !== digest(column, row))
}
