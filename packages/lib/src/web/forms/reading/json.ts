import { HttpError } from '../../../base/errors.ts'
import { enforce, type InputTree, type Limits, treeOfObject, unreadable } from '../model/input.ts'
import { t } from '../model/messages.ts'

const [quote, backslash] = Buffer.from('"\\')
const opening = new Set(Buffer.from('[{'))
const closing = new Set(Buffer.from(']}'))

/** The tree of a body that is one JSON object. */
export function readJson(body: ArrayBuffer, limits: Limits): InputTree {
  refuseExcess(new Uint8Array(body), limits)
  let value: unknown
  try {
    value = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(body))
  } catch (error) {
    throw unreadable('JSON', error)
  }
  if (typeof value === 'object' && value && !Array.isArray(value)) return treeOfObject(value, limits)
  throw new HttpError(400, t('Send the fields as one JSON object.'))
}

/** Parsed, a megabyte of brackets takes some fifty. This refuses what is surely too much; the tree is exact. */
function refuseExcess(bytes: Uint8Array, limits: Limits): void {
  const deepest = limits.depth + 2
  let [depth, opened, inText] = [0, 0, false]
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0
    if (byte === quote) inText = !inText
    else if (inText) at += byte === backslash ? 1 : 0
    else if (closing.has(byte)) depth--
    else if (opening.has(byte)) {
      if (++depth > deepest) enforce(limits, 'depth', depth)
      enforce(limits, 'fields', Math.floor(++opened / deepest))
    }
  }
}
