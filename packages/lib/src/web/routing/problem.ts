// Errors as RFC 9457 has them, for the routes that only programs call.
import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { HttpError } from '../../base/errors.ts'
import type { Context } from '../context/index.ts'
import { ErrorList } from '../forms/model/checks.ts'
import { unreadable } from '../forms/model/input.ts'
import { invalidFields, refusalOf } from '../forms/model/refusal.ts'

const mostIssues = 100

/** Imported as a module, `node:http` loads all of `fetch`, which no command should wait for. */
export const phraseOf = (status: number): string =>
  process.getBuiltinModule('node:http').STATUS_CODES[status] ?? 'Error'

/** What zod, Valibot and their kin throw, and what the database refuses, as a 422 by field. Broken JSON is a 400. */
export function asRefusal(ctx: Context, error: Error): HttpError | undefined {
  if (error instanceof SyntaxError && error.message.includes('JSON') && ctx.request.bodyUsed)
    return unreadable('JSON', error)
  const errors = new ErrorList()
  const issues: unknown = Reflect.get(error, 'issues')
  const isIssue = (one: unknown): one is StandardSchemaV1.Issue => typeof Object(one).message === 'string'
  if (Array.isArray(issues)) errors.addIssues('', issues.slice(0, mostIssues).filter(isIssue))
  const refusal = refusalOf(error, Reflect.get(error, 'columns') ?? [])
  if (refusal) errors.add(refusal.field, refusal.message)
  return errors.count > 0 ? invalidFields(errors.byName) : undefined
}

export function problem(
  ctx: Context,
  { status, fields }: HttpError,
  detail: string,
  more?: object,
): Response {
  const title = phraseOf(status)
  const errors = status === 422 ? (fields ?? {}) : fields
  return ctx.json(
    { type: 'about:blank', title, status, detail, errors, requestId: ctx.id, ...more },
    { status, headers: { 'content-type': 'application/problem+json' } },
  )
}
