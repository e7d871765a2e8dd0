import { passwordProblem } from '../../access/auth/index.ts'
import { type Deps, rowName } from '../../app/features/index.ts'
import { found, HttpError, InvalidInput } from '../../base/errors.ts'
import { ConstraintError, fold } from '../../data/db/index.ts'
import type { Rows, Store } from '../../data/store/index.ts'
import type { Account, Names, UserValues } from './account.ts'
import { t } from './messages.ts'
import { type UserQueries, type UserTables, userQueries } from './queries.ts'
import { checkedUser } from './rules.ts'

/**
 * Who makes a change. A user is held to their own rights. `app` is a flow such as setting up, which has
 * its own proof. `cli` is whoever runs the server, and may do anything.
 */
type Actor = Account | 'app' | 'cli'

export interface UserServiceOptions<New> {
  tables: UserTables
  /** The store of the users, with their `roles` and without their `passwordHash`. */
  store: Store<Account, New>
  /** Makes the row of checked values, for each change. It may refuse them with an `InvalidInput`. */
  row(values: UserValues): New
  /** The values whose changes go into the audit log. */
  audited: readonly (keyof Account)[]
  /** What a password must not just repeat, besides the names of the app and of the user. */
  bannedWords?: readonly string[]
}

export interface UserService extends UserQueries {
  /** For lists and forms. It only reads: changes go through the methods below. */
  rows: Rows<Account>
  findActive(id: number): Promise<Account | undefined>
  /** Whether the user is as they were read. They stay so until the transaction ends. */
  isUnchanged(user: Account): Promise<boolean>
  /** Throws what `create` would, without creating. */
  checkNew(values: UserValues, by: Actor): Promise<void>
  create(values: UserValues, by: Actor): Promise<Account>
  /** `changes` may be a function of the user as they are just then. A new password ends their sessions. */
  update(id: number, changes: Changes | ((user: Account) => Changes), by: Actor): Promise<Account>
  delete(id: number, by: Actor): Promise<void>
  /** Throws a 403 unless `by` has every right that the user has. */
  requireRank(by: Actor, user: Account): void
  /** Whether `actor` has every right that comes with a role. */
  mayGrant(actor: Account, role: string): boolean
  /** Why someone with these names cannot choose this password, if they cannot. */
  passwordProblem(password: string, names: Names): Promise<string | undefined>
}

/** With `version`, the change is refused if someone else has made one since that version. */
type Changes = Partial<UserValues> & { version?: number | null }

/** Every change to an app's users, with the rules that hold for all of them. */
export function userService<New>(deps: Deps, options: UserServiceOptions<New>): UserService {
  const { app, db, policy, sessions, tokens, record, features } = deps
  const { tables, store: rows, audited, bannedWords = [] } = options
  const { active, ...queries } = userQueries(deps, tables, rows)
  const about = (user: Account) => ({ subject: user.username, row: rowName(tables.users, Object(user)) })
  const mayGrant: UserService['mayGrant'] = (actor, role) =>
    policy.covers(actor, { username: '', roles: [role] })

  function requireRank(by: Actor, user: Pick<Account, 'username' | 'roles'>): void {
    if (typeof by === 'string' || policy.covers(by, user)) return
    throw new HttpError(403, t('You cannot change a user who has rights that you lack, or give such rights.'))
  }

  function requireAllowed(values: UserValues, before: Account | undefined, by: Actor): void {
    const { username, roles = [] } = values
    const unknown = roles.find((role) => !policy.role(role) && !before?.roles.includes(role))
    if (unknown !== undefined) {
      const known = policy.roles().join(', ')
      throw new InvalidInput(
        'roles',
        t('There is no role “{role}”. The roles are: {known}.', { role: unknown, known }),
      )
    }
    // Whoever has a name that the policy file mentions has the rights that it gives that name.
    if (by !== 'cli' && fold(username) !== fold(before?.username ?? '') && policy.mentionsUser(username)) {
      throw taken('username', values)
    }
    requireRank(by, { username, roles })
  }

  async function hasSuperuser(): Promise<boolean> {
    const roles = policy.roles().filter((role) => policy.can({ username: '', roles: [role] }, '*'))
    return (await active(roles, policy.users())).some((user) => policy.can(user, '*'))
  }

  /** Changes take turns, so two superusers cannot remove each other at the same moment. */
  function change<T>(id: number, by: Actor, write: (before: Account) => Promise<T>): Promise<T> {
    return db.transaction(async () => {
      await db.lock('users')
      const before = found(await queries.byId(id))
      requireRank(by, before)
      const guarded = by !== 'cli' && policy.can(before, '*') && (await hasSuperuser())
      const result = await write(before)
      if (guarded && !(await hasSuperuser())) {
        throw new HttpError(409, t('This is the last superuser. Make someone else a superuser first.'))
      }
      return result
    })
  }

  return {
    ...queries,
    rows,
    mayGrant,
    requireRank,
    passwordProblem(password, { username, name, email }) {
      const own = [username, name, email, email?.split('@')[0]].flatMap((word) => word ?? [])
      return passwordProblem(password, [app.name, ...bannedWords, ...own])
    },
    async findActive(id) {
      const user = await queries.byId(id)
      return user?.disabled ? undefined : user
    },
    async isUnchanged({ id, version }) {
      await db.lock('users')
      return (await queries.byId(id))?.version === version
    },

    async checkNew(given, by) {
      const values = checkedUser(given)
      requireAllowed(values, undefined, by)
      options.row(values)
      if (await queries.byLogin(values.username)) throw taken('username', values)
      if (values.email && (await queries.byLogin(values.email))) throw taken('email', values)
    },

    create: (given, by) =>
      db.transaction(async () => {
        const values = checkedUser(given)
        requireAllowed(values, undefined, by)
        const user = await rows.add(options.row(values)).catch(explainTaken(values))
        await record({ action: 'user.create', ...about(user), details: { roles: user.roles } })
        return user
      }),

    update: (id, given, by) =>
      change(id, by, async (before) => {
        const { version, ...changes } = typeof given === 'function' ? given(before) : given
        if (version && version !== before.version)
          throw new InvalidInput('', t('Someone else has changed this user meanwhile.'))
        const values = checkedUser({ ...before, ...changes })
        requireAllowed(values, before, by)
        const row = { ...options.row(values), version: before.version + 1 }
        const after = await rows.update(id, row).catch(explainTaken(values))

        const newPassword = changes.passwordHash !== undefined
        if (newPassword || values.disabled) await sessions.endFor(id)
        // A link that went to the old address, or before the new password, must not work any more.
        if (newPassword || values.disabled || values.email !== before.email)
          await tokens.revoke({ userId: id })
        const details = Object.fromEntries(
          audited
            .filter((key) => String(after[key]) !== String(before[key]))
            .map((key) => [key, { from: before[key], to: after[key] }]),
        )
        if (Object.keys(details).length > 0) await record({ action: 'user.update', ...about(after), details })
        if (newPassword) await record({ action: 'user.password', ...about(after) })
        return after
      }),

    delete: (id, by) =>
      change(id, by, async (user) => {
        for (const one of features.list) await one.beforeUserIsDeleted?.(user, features.depsOf(one))
        await rows.delete(id).catch((error) => {
          if (!(error instanceof ConstraintError)) throw error
          throw new InvalidInput(
            '',
            t('Rows in “{table}” still belong to this user. Disable the user instead.', {
              table: error.table,
            }),
          )
        })
        await sessions.endFor(id)
        await tokens.revoke({ userId: id })
        await record({ action: 'user.delete', ...about(user) })
      }),
  }
}

function taken(field: 'username' | 'email', { username, email }: UserValues): InvalidInput {
  const message =
    field === 'email'
      ? t('Another user has the address “{email}”.', { email: email ?? '' })
      : t('The username “{username}” is taken.', { username })
  return new InvalidInput(field, message)
}

const explainTaken =
  (values: UserValues) =>
  (error: unknown): never => {
    if (!(error instanceof ConstraintError) || error.kind !== 'unique') throw error
    throw taken(error.columns.includes('emailKey') ? 'email' : 'username', values)
  }
