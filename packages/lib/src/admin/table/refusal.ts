import { ConstraintError } from '../../db/index.ts'
import { InvalidInput } from '../../errors/index.ts'
import { t } from '../messages.ts'
import type { Model } from './model.ts'

/** A broken constraint as a message for the field that it is about. Any other error stays what it is. */
export function asInvalidInput({ writable }: Model, error: unknown): unknown {
  if (!(error instanceof ConstraintError)) return error
  const { kind, columns, constraint = '', table } = error
  // A check names no columns, but is usually named after one.
  const field =
    writable.findLast(({ key }) => columns.includes(key)) ??
    writable.find(({ column }) => constraint === `${table}_${column.name}`)
  const messages = {
    unique:
      columns.length > 1
        ? t('Another entry has this combination of values.')
        : t('Another entry has this value.'),
    'foreign-key': t('This refers to an entry that does not exist, or others still refer to this one.'),
    'not-null': t('A value is missing: {name}', { name: columns.join(', ') }),
    check: t('This breaks the rule “{name}”.', { name: constraint }),
  }
  return new InvalidInput(field?.key ?? '', messages[kind])
}
