import { toBytes } from './bytes.ts'

const special = /[&<>"'\r\0]/g
const needsCare = /[&<>"'\r\0\x80-\uffff]/

// A parser turns a bare CR into a line feed, and HTML has no way at all to write NUL.
const replacements: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
  '\r': '&#13;',
  '\0': '\uFFFD',
}

/** Text as markup, safe between tags and inside a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(special, (found) => replacements[found] ?? '')
}

/** The same, as the bytes that `Html` holds. */
export const escapedBytes = (text: string): string =>
  needsCare.test(text) ? toBytes(escapeHtml(text)) : text
