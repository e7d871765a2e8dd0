import { setImmediate } from 'node:timers/promises'
import { ConstraintError } from '@hagg/lib/db'
import { HttpError, InvalidInput, UserError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import { userRolesTable, userRow, usersTable } from '../users/index.ts'
import { t } from './messages.ts'
import type { Change, Plan, Step, Wish } from './plan.ts'

// As many as one entry of the audit log lists.
const batchSize = 50

/** Writes all of a plan, or nothing and throws a `UserError`. */
export async function applyPlan(
  deps: Deps,
  { added, changes }: Plan,
  by: Wish['by'],
  report?: (done: number) => void,
): Promise<void> {
  let done = 0
  async function count(rows: number): Promise<void> {
    done += rows
    report?.(done)
    // SQLite answers without a pause, which would keep other requests waiting.
    await setImmediate()
  }
  // Superusers come last, so that one file can hand their role over.
  const rank = ({ before }: Change) => Number(deps.policy.can(before, '*'))

  await deps.db.transaction(async () => {
    for (const change of changes.toSorted((a, b) => rank(a) - rank(b))) {
      await update(deps, change, by)
      await count(1)
    }
    for (let from = 0; from < added.length; from += batchSize) {
      const batch = added.slice(from, from + batchSize)
      await insert(deps, batch)
      await count(batch.length)
    }
  })
}

async function update({ users }: Deps, { line, user, before, changed }: Change, by: Wish['by']) {
  const values = Object.fromEntries(changed.map((field) => [field, user[field]]))
  await users.update(before.id, { ...values, version: before.version }, by).catch((cause) => {
    if (!(cause instanceof InvalidInput || cause instanceof HttpError)) throw cause
    const reason = cause.message || t('The user was deleted meanwhile.')
    throw new UserError(t('Nothing was imported. Line {line}: {reason}', { line, reason }), { cause })
  })
}

async function insert({ db, record }: Deps, batch: Step[]): Promise<void> {
  const users = batch.map(({ user }) => user)
  const { id, username } = usersTable
  const added = await db
    .insert(usersTable)
    .values(users.map(userRow))
    .returning({ id, username })
    .catch((cause) => {
      if (!(cause instanceof ConstraintError) || cause.kind !== 'unique') throw cause
      throw new UserError(t('Nothing was imported. One of these users was added meanwhile: try again.'), {
        cause,
      })
    })
  const rolesOf = new Map(users.map((user) => [user.username, user.roles]))
  const grants = added.flatMap(
    (user) => rolesOf.get(user.username)?.map((role) => ({ userId: user.id, role })) ?? [],
  )
  if (grants.length > 0) await db.insert(userRolesTable).values(grants)
  const listed = users.map((user) => `${user.username}: ${user.roles.join(' ') || 'no role'}`)
  await record({ action: 'user.import', details: { users: listed } })
}
