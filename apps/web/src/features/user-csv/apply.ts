import { setImmediate } from 'node:timers/promises'
import { ConstraintError } from '@hagg/lib/db'
import { HttpError, InvalidInput, UserError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import { sql } from 'drizzle-orm'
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

  await deps.db.transaction(async () => {
    // Superusers come last, so that one file can hand their role over.
    for (const superusers of [false, true]) {
      for (const change of changes) {
        if (deps.policy.can(change.before, '*') !== superusers) continue
        await update(deps, change, by)
        await count(1)
      }
    }
    const addUsers = userAdder(deps)
    let batch: Step[] = []
    for (const step of added) {
      const isLast = done + batch.push(step) === changes.length + added.length
      if (batch.length < batchSize && !isLast) continue
      await insert(deps, addUsers, batch)
      await count(batch.length)
      batch = []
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

/** Building a batch's SQL costs more than running it, so a statement serves until a batch has another shape. */
function userAdder({ db }: Deps) {
  const { id, username } = usersTable
  function prepare(rows: ReturnType<typeof userRow>[], values: object) {
    const open = rows.map((row, at) => {
      const keys = Object.keys(row).filter((key) => `${key} ${at}` in values)
      return { ...row, ...Object.fromEntries(keys.map((key) => [key, sql.placeholder(`${key} ${at}`)])) }
    })
    return db.prepare(db.insert(usersTable).values(open).returning({ id, username }))
  }
  let last: { shape: string; run: ReturnType<typeof prepare> } | undefined

  return (users: Step['user'][]) => {
    const rows = users.map(userRow)
    const values: Record<string, unknown> = {}
    for (const [at, row] of rows.entries())
      for (const [key, value] of Object.entries(row)) if (value !== undefined) values[`${key} ${at}`] = value
    const shape = Object.keys(values).join()
    if (last?.shape !== shape) last = { shape, run: prepare(rows, values) }
    return last.run(values)
  }
}

async function insert(
  { db, record }: Deps,
  addUsers: ReturnType<typeof userAdder>,
  batch: Step[],
): Promise<void> {
  const users = batch.map(({ user }) => user)
  const added = await addUsers(users).catch((cause) => {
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
