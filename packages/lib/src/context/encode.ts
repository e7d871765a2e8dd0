import { transcode } from 'node:buffer'

/** Shorter text is encoded faster than a buffer is made. */
const shortest = 2000
const beyondLatin1 = /[\u0100-\uffff]/

/**
 * A body in the form that Node sends fastest. One character beyond Latin-1, such as `…`, has V8 measure and
 * encode a whole page unit by unit, which takes several times as long as `transcode`.
 */
export function encodeBody(text: string): string | Uint8Array {
  if (text.length < shortest || !beyondLatin1.test(text)) return text
  try {
    return transcode(Buffer.from(text, 'utf16le'), 'utf16le', 'utf8')
  } catch {
    // Half a surrogate pair, which Node replaces as it sends.
    return text
  }
}
