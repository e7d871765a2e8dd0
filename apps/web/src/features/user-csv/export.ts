import { writeFile } from 'node:fs/promises'
import { buffer } from 'node:stream/consumers'
import { say } from '@hagg/lib/cli'
import { writeCsv } from '@hagg/lib/csv'
import { UserError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import { columns } from './rows.ts'

export async function exportUsers({ users, record }: Deps, file: string | undefined): Promise<void> {
  const all = await users.all()
  // Without that column, importing the file would let disabled users back in.
  const shown = columns.filter((column) => column !== 'disabled' || all.some(({ disabled }) => disabled))
  const rows = all.map((user) => ({
    ...user,
    roles: user.roles.join(' '),
    disabled: user.disabled ? 'yes' : '',
  }))
  const csv = await buffer(writeCsv(shown, rows))
  if (file) await save(file, csv)
  else process.stdout.write(csv)
  await record({ action: 'user.export', details: { count: all.length } })
  if (file) say(`Wrote ${all.length} ${all.length === 1 ? 'user' : 'users'} to ${file}.`)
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
