import { transcode } from 'node:buffer'

/** Shorter text is encoded faster than a buffer is made. */
const shortest = 2000
/** Reused, since making a buffer of a page's size takes longer than filling it. */
const units = Buffer.allocUnsafeSlow(256 * 1024)
const beyondLatin1 = /[\u0100-\uffff]/

/**
 * A body in the form that Node sends fastest. One character beyond Latin-1, such as `…`, has V8 measure and
 * encode a whole page unit by unit, which takes several times as long as `transcode`.
 */
export function encodeBody(text: string): string | Uint8Array {
  if (text.length < shortest || !beyondLatin1.test(text)) return text
  const fits = text.length * 2 <= units.length
  const source = fits ? units.subarray(0, units.write(text, 'utf16le')) : Buffer.from(text, 'utf16le')
  try {
    return transcode(source, 'utf16le', 'utf8')
  } catch {
    // Half a surrogate pair, which Node replaces as it sends.
    return text
  }
}
