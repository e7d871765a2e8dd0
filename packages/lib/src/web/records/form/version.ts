// What an edit form carries in place of a version column: for each field, a hash of the value that was stored and one
// of the input that was drawn. The first tells someone else's change, and the second a field that nobody touched.
import { hash } from 'node:crypto'
import type { Attribute } from '../../../data/store/model.ts'
import { signature } from '../../../data/store/values.ts'
import type { FormField } from '../../forms/index.ts'
import { itemsOf, textIn } from '../../forms/model/input.ts'

/** No column's key has an underscore. */
export const versionName = 'row_version'

export interface Seen {
  stored: string
  drawn: string
}

const digest = (text: string): string => hash('sha256', text, 'base64url').slice(0, 12)

export const storedDigest = (attribute: Attribute, value: unknown): string =>
  digest(signature(attribute, value))

/** The same for an input as it was drawn and as a browser sends it back. */
export function drawnDigest({ shape }: FormField, input: unknown): string {
  const type = shape.attributes?.().type
  const texts = itemsOf(input).map((item) => {
    const text = (textIn(item) ?? '\0').replaceAll('\0', '\ufffd')
    // An `<input>` drops line breaks, and some kinds the spaces at both ends.
    const line = type === undefined ? text : text.replaceAll('\n', '')
    return type === 'url' || type === 'email' ? line.trim() : line
  })
  return digest(JSON.stringify(texts.filter(Boolean)))
}

/** Each field is named, so that a form still saves after a deployment has changed its other fields. */
export const writeVersion = (seen: ReadonlyMap<string, Seen>): string =>
  [...seen].map(([key, { stored, drawn }]) => `${key}:${stored}:${drawn}`).join('.')

export function readVersion(text: string): Map<string, Seen> {
  const parts = text.split('.').map((part) => part.split(':'))
  return new Map(
    parts.flatMap(([key = '', stored, drawn]) => (stored && drawn ? [[key, { stored, drawn }]] : [])),
  )
}
