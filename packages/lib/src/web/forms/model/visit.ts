import { hash } from 'node:crypto'
import { currentScope } from '../../../base/scope.ts'
import type { Field } from './field.ts'
import { type InputTree, partOf, textIn } from './input.ts'

/** The hidden fields by which a form says where it is from, and that its browser runs no scripts. */
export const stampName = '_form'
export const noScriptName = '_noscript'

/** What a signed-in user's request offers the forms in it, so that a mishap costs no input. */
export interface Visit {
  /** The value for `stampName`, if the page may carry one. */
  stamp(form: string, keys: string[]): string | undefined
  /** Names one more form of this kind on the page, and gives what was kept for it: some keys, and their values. */
  open(kind: string): { name: string; draft: { keys: string[]; values: object } | undefined }
  /** Notes what was posted, and gives the name of its form. */
  heard(input: InputTree): string | undefined
  /** Lets valid input pass once, for the user who opened the form. A repeat waits for the first, and ends the request with its answer. */
  once(): Promise<void>
}

declare module '../../../base/scope.ts' {
  interface Scope {
    /** @internal */
    visit?: Visit | undefined
    /** @internal Told of each form that reads input, in development. */
    onBind?: ((root: Field) => void) | undefined
  }
}

export const currentVisit = (): Visit | undefined => currentScope().visit

/** Whether the field, or one within it, is a file, a list of rows or a secret. */
export function holds({ shape }: Field, part: 'receive' | 'rows' | 'secret'): boolean {
  const children = shape.rows ? [shape.rows.row] : Object.values(shape.fields ?? {})
  return Boolean(shape[part]) || children.some((child) => holds(child, part))
}

/** The names of the fields whose input may be stored, and drawn again. */
export const keptKeys = (root: Field): string[] =>
  Object.entries(root.shape.fields ?? {}).flatMap(([key, field]) =>
    holds(field, 'secret') || holds(field, 'receive') ? [] : key,
  )

/** What tells a form from the others of its definition, such as one for each row: its hidden values. */
export function kindOf(id: string, root: Field, input: unknown): string {
  const hidden = Object.entries(root.shape.fields ?? {}).flatMap(([key, { shape, options }]) =>
    shape.layout === 'bare' && !options.widget ? (textIn(partOf(input, key)) ?? '') : [],
  )
  return hidden.length > 0 ? `${id} ${hash('sha256', JSON.stringify(hidden), 'base64url').slice(0, 11)}` : id
}

/** The same on every request, and different for forms with different fields, so two can share a page. */
export function defaultId(root: Field): string {
  const names = Object.keys(root.shape.fields ?? {}).join()
  let hash = 0
  for (let index = 0; index < names.length; index++) hash = (hash * 31 + names.charCodeAt(index)) % 1_679_609
  return `f${hash.toString(36)}`
}
