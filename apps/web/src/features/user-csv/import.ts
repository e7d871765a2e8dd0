import { buffer } from 'node:stream/consumers'
import { progress, say } from '@hagg/lib/cli'
import { readCsv } from '@hagg/lib/csv'
import { ConstraintError } from '@hagg/lib/db'
import { UserError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import { userRolesTable, userRow, usersTable } from '../users/index.ts'
import { columns, type NewUser, planImport } from './rows.ts'

export interface ImportFlags {
  dryRun?: boolean
  encoding?: string
}

// As many as one entry of the audit log lists.
const batchSize = 50

const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`

export async function importUsers(
  deps: Deps,
  path: string,
  { dryRun, encoding }: ImportFlags,
): Promise<void> {
  const name = path === '-' ? 'Standard input' : path
  const source = path === '-' ? await buffer(process.stdin) : path
  const file = await readCsv(source, { name, columns, required: ['username'], codePage: encoding })
  for (const { line, message } of file.warnings) say(`warning: line ${line}: ${message}`)

  const plan = planImport(file, { users: await deps.users.all(), roles: deps.policy.roles() })
  const errors = [...file.errors, ...plan.errors].sort((a, b) => a.line - b.line)
  for (const { line, message } of errors) say(`line ${line}: ${message}`)
  if (errors.length > 0) {
    const bad = new Set(errors.map(({ line }) => line)).size
    throw new UserError(`${name} has ${count(bad, 'bad row')}. Nothing was imported.`)
  }

  if (!dryRun) await insertAll(deps, plan.users)
  const skipped = plan.unchanged > 0 ? `; ${plan.unchanged} already there` : ''
  say(`${dryRun ? 'Would import' : 'Imported'} ${count(plan.users.length, 'user')}${skipped}.`)
  if (!dryRun && plan.users.length > 0) say('They have no password yet: each needs a link to choose one.')
}

async function insertAll({ db, record }: Deps, users: readonly NewUser[]): Promise<void> {
  const report = progress()
  const insert = async (batch: readonly NewUser[]): Promise<void> => {
    const { id, username } = usersTable
    const added = await db.insert(usersTable).values(batch.map(userRow)).returning({ id, username })
    const rolesOf = new Map(batch.map((user) => [user.username, user.roles]))
    const grants = added.flatMap(
      (user) => rolesOf.get(user.username)?.map((role) => ({ userId: user.id, role })) ?? [],
    )
    if (grants.length > 0) await db.insert(userRolesTable).values(grants)
    const listed = batch.map((user) => `${user.username}: ${user.roles.join(' ') || 'no role'}`)
    await record({ action: 'user.import', details: { users: listed } })
  }

  try {
    await db.transaction(async () => {
      for (let done = 0; done < users.length; done += batchSize) {
        await insert(users.slice(done, done + batchSize))
        report(`${Math.min(done + batchSize, users.length)} of ${users.length} users`)
      }
    })
  } catch (cause) {
    if (!(cause instanceof ConstraintError) || cause.kind !== 'unique') throw cause
    throw new UserError('One of these users was added meanwhile. Nothing was imported: run it again.', {
      cause,
    })
  }
}
