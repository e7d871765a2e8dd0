import type { StandardSchemaV1 } from '@standard-schema/spec'
import { type Text, textOf } from '../../../base/scope.ts'

/** Messages by field name, such as `items.0.price`. Those of the whole form have the empty name. */
export type FormErrors = Record<string, string[]>

/** Nothing when all is well; otherwise a message, or messages by the name of a field within. */
export type Verdict = Text | Record<string, Text | undefined> | false | null | undefined

/** A rule of your own: a function, or a schema of zod, Valibot or any other Standard Schema library. */
export type Check<T> = ((value: T) => Verdict | Promise<Verdict>) | StandardSchemaV1

/** The full name of a field within another. */
export function nameIn(parent: string, key: string | number): string {
  return parent && key !== '' ? `${parent}.${key}` : `${parent}${key}`
}

/** The errors of one submission, as they are found. */
export class ErrorList {
  readonly byName: FormErrors = Object.create(null)
  count = 0

  add(name: string, message: Text): void {
    this.byName[name] = [...(this.byName[name] ?? []), textOf(message)]
    this.count++
  }

  addIssues(name: string, issues: readonly StandardSchemaV1.Issue[]): void {
    for (const { path = [], message } of issues) {
      const keys = path.map((part) => String(typeof part === 'object' ? part.key : part))
      this.add(keys.reduce(nameIn, name), message)
    }
  }
}

/** Runs checks in order, up to the first that objects, so a costly one can stand behind a cheap one. */
export async function runChecks<T>(
  checks: Check<T>[],
  value: T,
  name: string,
  errors: ErrorList,
): Promise<void> {
  const before = errors.count
  for (const check of checks) {
    if ('~standard' in check) errors.addIssues(name, (await check['~standard'].validate(value)).issues ?? [])
    else {
      const verdict = await check(value)
      const messages = typeof verdict === 'object' ? (verdict ?? {}) : { '': verdict }
      for (const [key, message] of Object.entries(messages))
        if (message) errors.add(nameIn(name, key), message)
    }
    if (errors.count > before) return
  }
}
