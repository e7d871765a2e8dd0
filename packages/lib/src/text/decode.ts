import { isUtf8 } from 'node:buffer'
import { UserError } from '../errors/index.ts'

export interface DecodedText {
  /** Without a byte-order mark, and with `\n` for every line end. */
  text: string
  /** Set when the bytes were not Unicode, so that the code page is a guess: pass it on to the person. */
  guess?: { line: number; message: string }
}

/**
 * Reads a file as people save it: UTF-8, UTF-16 in either byte order with or without a mark, or else
 * Windows-1252. Throws a `UserError` that begins with `name` for what is not text.
 */
export function decodeText(bytes: Uint8Array, name: string): DecodedText {
  if (startsWith(bytes, 0x50, 0x4b, 0x03, 0x04) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw new UserError(`${name}: this is a workbook or an archive, not text. Save it as plain text or CSV.`)
  }
  const encoding = detect(bytes)
  const text = decode(bytes, encoding, name)
    .replace(/\r\n?/g, '\n')
    // DOS tools such as `copy` end a file with Ctrl-Z.
    // biome-ignore lint/suspicious/noControlCharactersInRegex: see above
    .replace(/\x1a$/, '')

  const nul = text.indexOf('\0')
  if (nul >= 0) {
    throw new UserError(
      `${name}: line ${lineAt(text, nul)} holds a NUL byte. The file is binary, UTF-32, or mixes encodings ` +
        "(as PowerShell's >> does). Save it as UTF-8.",
    )
  }
  if (encoding !== 'windows-1252') return { text }
  const first = text.search(/\P{ASCII}/u)
  const message = 'this is not UTF-8, so it was read as Windows-1252. Save the file as UTF-8.'
  return { text, guess: { line: lineAt(text, first), message } }
}

/** Without a mark, UTF-16 shows in the zero half of its first character, which is nearly always Latin. */
function detect(bytes: Uint8Array): string {
  if (startsWith(bytes, 0xff, 0xfe) || bytes[1] === 0) return 'utf-16le'
  if (startsWith(bytes, 0xfe, 0xff) || bytes[0] === 0) return 'utf-16be'
  return startsWith(bytes, 0xef, 0xbb, 0xbf) || isUtf8(bytes) ? 'utf-8' : 'windows-1252'
}

function decode(bytes: Uint8Array, encoding: string, name: string): string {
  try {
    // Streaming avoids a shortcut in some Node versions that reads Windows-1252 as Latin-1 and loses "€".
    const stream = encoding === 'windows-1252'
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream })
  } catch {
    throw new UserError(
      `${name}: the file starts as ${encoding.toUpperCase()} but is cut off or goes on in another encoding. Save it as UTF-8.`,
    )
  }
}

function startsWith(bytes: Uint8Array, ...start: number[]): boolean {
  return start.every((byte, index) => bytes[index] === byte)
}

function lineAt(text: string, index: number): number {
  return text.slice(0, index).split('\n').length
}
