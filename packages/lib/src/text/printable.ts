/** Spells out control and invisible characters, so that a terminal shows them rather than obeys them. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`)
}

/** A person's text as a message cites it: printable, in quotes, and cut short when long. */
export function quote(text: string): string {
  return `"${printable(text.length > 100 ? `${text.slice(0, 100)}…` : text)}"`
}
