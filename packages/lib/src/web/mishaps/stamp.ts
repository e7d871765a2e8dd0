import { localUrl } from '../context/index.ts'
import { type InputTree, textIn } from '../forms/model/input.ts'
import { stampName } from '../forms/model/visit.ts'

/** What a form says of itself. The browser can change it, so it decides only what that browser gets back. */
export interface Stamp {
  /** New each time that the form is drawn. */
  nonce: string
  userId: number
  form: string
  /** The address at which a GET draws the form. */
  page: string | undefined
  /** The view of a list from which that page was opened. */
  from: string | undefined
  /** The fields that hold no secret and no file. */
  keys: string[]
}

export function writeStamp({ nonce, userId, form, page = '', from = '', keys }: Stamp): string {
  return Buffer.from(JSON.stringify([nonce, String(userId), form, page, from, ...keys])).toString('base64url')
}

export function readStamp(input: InputTree): Stamp | undefined {
  const text = textIn(input.get(stampName))
  if (!text) return undefined
  try {
    const [nonce, userId, form, page, from, ...keys]: unknown[] = JSON.parse(
      Buffer.from(text, 'base64url').toString(),
    )
    const isName = (name: unknown): name is string =>
      typeof name === 'string' && /^[^\p{Cc}\p{Cs}]{1,200}$/u.test(name)
    if (
      !isName(nonce) ||
      !isName(userId) ||
      !isName(form) ||
      typeof page !== 'string' ||
      typeof from !== 'string'
    )
      return undefined
    return {
      nonce,
      userId: Number(userId),
      form,
      page: localUrl(page),
      from: localUrl(from),
      keys: keys.filter(isName),
    }
  } catch {
    return undefined
  }
}
