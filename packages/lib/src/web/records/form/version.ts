// What an edit form carries in place of a version column: for each field, a hash of the value that was stored and one
// of the input that was drawn. The first tells someone else's change, and the second a field that nobody touched.
import { hash } from 'node:crypto'
import type { Attribute } from '../../../data/store/model.ts'
import { signature } from '../../../data/store/values.ts'
import type { FormField } from '../../forms/index.ts'
import { ErrorList } from '../../forms/model/checks.ts'
import type { Reading } from '../../forms/model/field.ts'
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

const offersChoices = ({ shape }: FormField): boolean =>
  shape.look === 'select' || (shape.look === 'tick' && shape.layout === 'fieldset')

/** An input as plain data, without the blanks, which a browser may or may not send. */
function flattened(input: unknown, tidy: (text: string) => string): unknown[] {
  return itemsOf(input).flatMap((item): unknown[] => {
    if (item instanceof Map) {
      const parts = [...item].map(([name, part]) => [name, ...flattened(part, tidy)])
      return [parts.filter((part) => part.length > 1).sort()]
    }
    if (Array.isArray(item)) return [flattened(item, tidy)]
    const text = textIn(item)
    return text === undefined ? [null] : [tidy(text.replaceAll('\0', '\ufffd'))].filter(Boolean)
  })
}

/** The same for an input as it was drawn and as a browser sends it back. */
export function drawnDigest(field: FormField, input: unknown): string {
  // An `<input>` drops line breaks.
  const isOneLine = field.shape.attributes?.().type !== undefined
  const items = flattened(input, (text) => (isOneLine ? text.replaceAll('\n', '') : text))
  return digest(JSON.stringify(offersChoices(field) ? items.sort() : items))
}

/** Whether the input is the stored value but for what is no longer among the choices, and so could not be sent. */
export async function lacksOnlyUnoffered(
  field: FormField,
  value: unknown,
  input: unknown,
  reading: Reading,
): Promise<boolean> {
  if (!offersChoices(field)) return false
  const [all, offered]: [unknown[], unknown[]] = [itemsOf(field.write(value)), []]
  for (const item of all) {
    const errors = new ErrorList()
    await field.read(item, '', { ...reading, errors })
    if (errors.count === 0) offered.push(item)
  }
  return offered.length < all.length && drawnDigest(field, offered) === drawnDigest(field, input)
}

/** Each field is named, so that one that the form did not have when it was drawn is known. */
export const writeVersion = (seen: ReadonlyMap<string, Seen>): string =>
  [...seen].map(([key, { stored, drawn }]) => `${key}:${stored}:${drawn}`).join('.')

export function readVersion(text: string): Map<string, Seen> {
  const parts = text.split('.').map((part) => part.split(':'))
  return new Map(
    parts.flatMap(([key = '', stored, drawn]) => (stored && drawn ? [[key, { stored, drawn }]] : [])),
  )
}
