import { UserError } from '../../base/errors.ts'
import { UsageError } from './run.ts'

type Prompts = typeof import('@clack/prompts')
const output = process.stderr

/** Asks on a terminal. In a script nobody can answer, so it fails with `otherwise`, which names the flag. */
async function ask<T>(
  otherwise: string,
  question: (prompts: Prompts) => Promise<T>,
): Promise<Exclude<T, symbol>> {
  if (!process.stdin.isTTY || !output.isTTY) throw new UsageError(otherwise)
  const prompts = await import('@clack/prompts')
  const answer = await question(prompts)
  if (typeof answer === 'symbol') throw new UserError('Cancelled. Nothing was changed.')
  // The check above does not narrow a type parameter.
  return answer as Exclude<T, symbol>
}

export function askText(message: string, otherwise: string): Promise<string> {
  return ask(otherwise, ({ text }) => text({ message, output }))
}

/** Throws unless the person says yes. */
export async function confirm(message: string, otherwise: string): Promise<void> {
  const yes = await ask(otherwise, (prompts) => prompts.confirm({ message, initialValue: false, output }))
  if (!yes) throw new UserError('Cancelled. Nothing was changed.')
}

/** Asks twice without showing it, and again for as long as `problem` finds one or the two differ. */
export async function askNewPassword(
  problem: (password: string) => Promise<string | undefined>,
  otherwise: string,
): Promise<string> {
  const secret = async (message: string): Promise<string> =>
    (await ask(otherwise, ({ password }) => password({ message, output }))) ?? ''
  for (let message = 'Password'; ; ) {
    const password = await secret(message)
    const refusal = await problem(password)
    if (!refusal && password === (await secret('The same password again'))) return password
    message = refusal ?? 'The two were not the same. Password'
  }
}

/** One line from standard input, without its line end, however the shell has encoded it. */
export async function readPasswordFromStdin(): Promise<string> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of process.stdin) {
    chunks.push(chunk)
    size += chunk.length
    if (size > 16_384) throw new UserError('Standard input is too long to be a password.')
  }
  const bytes = Buffer.concat(chunks)
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8'
  const password = new TextDecoder(encoding).decode(bytes).replace(/[\r\n]+$/, '')
  if (/[\r\n]/.test(password))
    throw new UserError('Standard input has more than one line. Send only the password.')
  if (/[\0\ufffd]/.test(password))
    throw new UserError('Standard input is not UTF-8 text. Send the password as UTF-8.')
  return password
}
