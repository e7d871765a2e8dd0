// Markup is held as its UTF-8 bytes, one in each character of a string. V8 joins such strings quickly and they are sent
// as they are, while a single `…` in plain text would double the size of a whole page and have it encoded unit by unit.

const beyondAscii = /[^\0-\x7f]/

export const toBytes = (text: string): string =>
  beyondAscii.test(text) ? Buffer.from(text).toString('latin1') : text

export const toText = (bytes: string): string =>
  beyondAscii.test(bytes) ? Buffer.from(bytes, 'latin1').toString() : bytes

/** For bytes that are kept and used again: one flat string is quicker to copy into a page than a chain of pieces. */
export const flat = (bytes: string): string => Buffer.from(bytes, 'latin1').toString('latin1')
