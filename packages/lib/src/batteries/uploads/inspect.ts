const sampleSize = 64 * 1024
const longestName = 200

/** Reads the start of the content. What it gives back as `content` is still the whole. */
export async function sample(
  source: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<{ start: Buffer; content: AsyncIterable<Uint8Array> }> {
  const rest = (async function* () {
    yield* source
  })()
  const chunks: Uint8Array[] = []
  for (let size = 0; size < sampleSize; ) {
    const { done, value } = await rest.next()
    if (done) break
    chunks.push(value)
    size += value.length
  }
  const start = Buffer.concat(chunks)
  async function* content() {
    try {
      yield start
      yield* rest
    } finally {
      await rest.return()
    }
  }
  return { start, content: content() }
}

/** The media type that a file's first bytes show. Its name only tells CSV from other text. */
export async function typeOf(start: Buffer, name: string): Promise<string> {
  const text = /\.csv$/i.test(name) ? 'text/csv' : 'text/plain'
  // A UTF-16 byte order mark is also how an MPEG frame may begin.
  if (/^(fffe|feff)/.test(start.toString('hex', 0, 2))) return text
  const { fileTypeFromBuffer } = await import('file-type')
  const known = await fileTypeFromBuffer(start).catch(() => undefined)
  const binary = start.some((byte) => byte < 9 || (byte > 13 && byte < 26))
  // Signatures are short: a list that begins with "BMW" is no bitmap.
  if (known && (binary || !/^(image|audio|video)\/|msdownload/.test(known.mime))) return known.mime
  return binary ? 'application/octet-stream' : text
}

/** A name that reads as what it is: no folders, and nothing that hides or reverses its ending. */
export function cleanName(given: string): string {
  const name = (given.split(/[/\\]/).at(-1) ?? '')
    .toWellFormed()
    // Browsers send a quotation mark in this way.
    .replaceAll('%22', '"')
    .replace(/[\p{Cc}\p{Bidi_Control}]/gu, '')
    .trim()
  const letters = [...name]
  if (letters.length > longestName)
    return `${letters.slice(0, longestName - 21).join('')}…${letters.slice(-20).join('')}`
  return /^\.*$/.test(name) ? 'file' : name
}
