import { open, rm, writeFile } from 'node:fs/promises'
import { printStream, say } from '@hagg/lib/cli'
import { writeCsv } from '@hagg/lib/csv'
import { UserError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import type { UserHandler } from '@hagg/lib/routing'

/** Users are read as the stream is. */
async function csvOf({ users }: Deps, onUser?: () => void): Promise<ReadableStream<Uint8Array>> {
  async function* rows() {
    for await (const { username, email, name, roles, disabled } of users.each()) {
      onUser?.()
      yield { username, email, name, roles: roles.join(' '), disabled: disabled ? 'yes' : '' }
    }
  }
  // Without that column, importing the file would let disabled users back in.
  const status = (await users.rows.count({ filter: { disabled: { is: true } } }))
    ? (['disabled'] as const)
    : []
  return writeCsv(['username', 'email', 'name', 'roles', ...status], rows())
}

export async function exportUsers(deps: Deps, file: string | undefined): Promise<void> {
  let count = 0
  const csv = await csvOf(deps, () => count++)
  await (file ? save(file, csv) : printStream(csv))
  await deps.record({ action: 'user.export', details: { count } })
  if (file) say(`Wrote ${count} ${count === 1 ? 'user' : 'users'} to ${file}.`)
}

export const sendUsers =
  (deps: Deps): UserHandler =>
  async (ctx) => {
    if (ctx.request.method !== 'HEAD')
      await deps.record({ action: 'user.export', details: { count: await deps.users.rows.count() } })
    const headers = {
      'content-type': 'text/csv; charset=utf-8',
      'content-disposition': 'attachment; filename="users.csv"',
      'cache-control': 'no-store',
    }
    return ctx.respond(await csvOf(deps), { headers })
  }

async function save(file: string, csv: ReadableStream<Uint8Array>): Promise<void> {
  const reasons: Record<string, string> = {
    EEXIST: 'it exists already. Choose another name.',
    ENOENT: 'its folder does not exist.',
  }
  const fail = (cause: NodeJS.ErrnoException): never => {
    throw new UserError(`Cannot write ${file}: ${reasons[cause.code ?? ''] ?? cause.message}`, { cause })
  }
  const handle = await open(file, 'wx', 0o600).catch(fail)
  await writeFile(handle, csv)
    .finally(() => handle.close())
    // Half a file would pass for all users.
    .catch((cause) => rm(file).then(() => fail(cause)))
}
