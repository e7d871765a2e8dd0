import { writeFile } from 'node:fs/promises'
import { buffer } from 'node:stream/consumers'
import { say } from '@hagg/lib/cli'
import { writeCsv } from '@hagg/lib/csv'
import { UserError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import type { UserHandler } from '@hagg/lib/routing'

async function csvOf({ users }: Deps): Promise<{ count: number; csv: ReadableStream<Uint8Array> }> {
  const all = await users.all()
  // Without that column, importing the file would let disabled users back in.
  const status = all.some(({ disabled }) => disabled) ? (['disabled'] as const) : []
  const rows = all.map((user) => ({
    ...user,
    roles: user.roles.join(' '),
    disabled: user.disabled ? 'yes' : '',
  }))
  return { count: all.length, csv: writeCsv(['username', 'email', 'name', 'roles', ...status], rows) }
}

export async function exportUsers(deps: Deps, file: string | undefined): Promise<void> {
  const { count, csv } = await csvOf(deps)
  if (file) await save(file, await buffer(csv))
  else process.stdout.write(await buffer(csv))
  await deps.record({ action: 'user.export', details: { count } })
  if (file) say(`Wrote ${count} ${count === 1 ? 'user' : 'users'} to ${file}.`)
}

export const sendUsers =
  (deps: Deps): UserHandler =>
  async (ctx) => {
    const { count, csv } = await csvOf(deps)
    if (ctx.request.method !== 'HEAD') await deps.record({ action: 'user.export', details: { count } })
    const headers = {
      'content-type': 'text/csv; charset=utf-8',
      'content-disposition': 'attachment; filename="users.csv"',
      'cache-control': 'no-store',
    }
    return ctx.respond(csv, { headers })
  }

async function save(file: string, csv: Buffer): Promise<void> {
  const reasons: Record<string, string> = {
    EEXIST: 'it exists already. Choose another name.',
    ENOENT: 'its folder does not exist.',
  }
  await writeFile(file, csv, { flag: 'wx', mode: 0o600 }).catch((cause) => {
    throw new UserError(`Cannot write ${file}: ${reasons[cause.code] ?? cause.message}`, { cause })
  })
}
