import { deflateSync, inflateSync } from 'node:zlib'
import { HttpError } from '@hagg/lib/errors'
import { z } from 'zod'
import { t } from './messages.ts'
import type { Sheet } from './sheet.ts'

/** What a page takes, so that an import is over in seconds. The command line takes more. */
export const limits = { bytes: 1_000_000, rows: 2000, columns: 200 }

const line = z.int().positive()
const text = z.string().refine((one) => one.isWellFormed() && !one.includes('\0'))
const cells = z.array(text).max(limits.columns)
const schema = z.object({
  line,
  headings: cells,
  rows: z.array(z.object({ line, cells })).max(limits.rows),
  slipped: z.array(line).max(limits.rows),
  guessedAt: line.optional(),
})

/** The preview carries its sheet in a hidden field, so the server keeps nothing between the steps. */
export function pack(sheet: Sheet): string {
  const json = JSON.stringify({ ...sheet, rows: [...sheet.rows], slipped: [...sheet.slipped] })
  return deflateSync(json).toString('base64url')
}

/** It needs no signature: whoever alters it could as well upload another file. */
export function unpack(packed: string): Sheet {
  try {
    const json = inflateSync(Buffer.from(packed, 'base64url'), { maxOutputLength: 8 * limits.bytes })
    return schema.parse(JSON.parse(String(json)))
  } catch (cause) {
    throw new HttpError(400, t('This preview is damaged. Choose the file again.'), { cause })
  }
}
