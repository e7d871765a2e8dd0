import { InvalidInput } from '../../base/errors.ts'
import { quote } from '../../base/text/index.ts'

/** One mailbox, with the name that mail programs show for it. */
export interface Address {
  address: string
  name?: string | null | undefined
}

// Nothing that a mail server could read as a second address, a comment or a new header.
const mailbox = /^[^\s\p{C}@<>()[\]\\,;:"]+@[\p{L}\p{M}\p{N}-]+(\.[\p{L}\p{M}\p{N}-]+)*$/u
const isMailbox = (text: string): boolean => text.length <= 254 && mailbox.test(text)

/** Text for a header: one line of at most 250 characters. */
export function headerText(text: string): string {
  const line = text.slice(0, 1000).replace(/[\s\p{Cc}]+/gu, ' ')
  return line.trim().slice(0, 250).toWellFormed()
}

export function checkAddress(field: string, given: string | Address): { address: string; name: string } {
  const { address, name } = typeof given === 'string' ? { address: given, name: '' } : given
  if (!isMailbox(address)) throw new InvalidInput(field, `${quote(address)} is not one email address.`)
  return { address, name: headerText(name ?? '') }
}

/** Reads `ann@example.com` or `Ann <ann@example.com>`, as a setting gives it. */
export function parseAddress(text: string): Address | undefined {
  const [, name = '', address = text] = /^([^<>]*)<([^<>]*)>$/.exec(text) ?? []
  if (!isMailbox(address.trim())) return undefined
  return { address: address.trim(), name: headerText(name).replace(/^"(.*)"$/, '$1') }
}
