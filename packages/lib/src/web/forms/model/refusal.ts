import { HttpError, InvalidInput } from '../../../base/errors.ts'
import { ConstraintError } from '../../../data/db/schema/constraint-error.ts'
import { sqlNameOf } from '../../../data/db/schema/names.ts'
import type { FormErrors } from './checks.ts'
import { t } from './messages.ts'

/** The 422 for a client that takes its errors as data. */
export function invalidFields({ '': general, ...fields }: FormErrors): HttpError {
  return new HttpError(422, general?.join(' ') ?? t('Some fields are not valid.'), { fields })
}

/** What saving threw, as a message for one of these fields or for the whole. Nothing for any other error. */
export function refusalOf(error: unknown, fields: readonly string[]): InvalidInput | undefined {
  if (error instanceof InvalidInput) return error
  if (!(error instanceof ConstraintError)) return undefined
  const { kind, columns, constraint = '', table } = error
  // A check names no columns, but is usually named after one.
  const field =
    fields.findLast((name) => columns.includes(name)) ??
    fields.find((name) => constraint === `${table}_${sqlNameOf(name)}`)
  const messages = {
    unique:
      // The others are the same for all rows that the form can reach, as their owner is.
      columns.length > 1 && fields.filter((name) => columns.includes(name)).length !== 1
        ? t('Another entry has this combination of values.')
        : t('Another entry has this value.'),
    'foreign-key': t('This refers to an entry that does not exist, or others still refer to this one.'),
    'not-null': t('A value is missing: {name}', { name: columns.join(', ') }),
    check: t('This breaks the rule “{name}”.', { name: constraint }),
  }
  return new InvalidInput(field ?? '', messages[kind])
}
