import { checkedUser } from '@hagg/lib/accounts'
import type { User } from '@hagg/lib/context'
import { fold, type Scratch, type ScratchList } from '@hagg/lib/db'
import { InvalidInput, UserError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import { quote } from '@hagg/lib/text'
import { type Chosen, type Column, checkColumns, columnsOf } from './columns.ts'
import { loginsOf, type Owners, ownersOf, usernameMaker } from './matching.ts'
import { t } from './messages.ts'
import { Notes } from './notes.ts'
import { type Entry, entriesOf, fields, type Values, withPlainSpaces } from './rows.ts'
import type { Sheet } from './sheet.ts'

export interface Wish {
  by: User | 'cli'
  chosen: Chosen
  update: boolean
}

export interface Step {
  line: number
  /** As they will be. */
  user: Values & { username: string }
}

export interface Change extends Step {
  before: Step['user'] & Pick<User, 'id' | 'version'>
  changed: (keyof Values)[]
}

export interface Plan {
  columns: Column[]
  /** Whether the columns are clear. Until then no row is read. */
  settled: boolean
  added: ScratchList<Step>
  changes: ScratchList<Change>
  /** How many rows describe a user just as they are already. */
  unchanged: number
  errors: Notes
  warnings: Notes
}

type Refuse = (kind: string, message: string, flags?: string) => void

/** Each change leaves work for after the commit, such as telling open pages, and that waits in memory. */
const mostChanges = 25_000

const blank: Values = { email: null, name: null, roles: [], disabled: false }

/** Sorts a sheet's rows into new users, changes and mistakes. It writes only to `scratch`. */
export async function planImport(deps: Deps, scratch: Scratch, sheet: Sheet, wish: Wish): Promise<Plan> {
  const columns = columnsOf(sheet, wish.chosen, deps.policy.roles())
  const [errors, warnings] = [new Notes(scratch), new Notes(scratch)]
  checkColumns(columns, sheet.line, errors)
  const settled = errors.lines === 0
  const [added, changes] = [scratch.list<Step>(), scratch.list<Change>()]
  const plan: Plan = { columns, settled, added, changes, unchanged: 0, errors, warnings }
  if (sheet.guessedAt) {
    const message = t('This is not UTF-8, so it was read as Windows-1252. Save the file as UTF-8.')
    warnings.add('encoding', sheet.guessedAt, message)
  }
  if (!settled) return plan

  for (const line of sheet.slipped) {
    const message = t(
      'A cell is missing or without a heading. Put quotes around a cell that holds a separator.',
    )
    errors.add('slipped', line, message)
  }
  const entries = scratch.list<Entry>()
  entriesOf(sheet, columns, errors).forEach((entry, at) => {
    if (at > 0 || !entry.values.name?.startsWith('Example: ')) entries.push(entry)
    else warnings.add('example', entry.line, t('The example row of the template is skipped.'))
  })
  const sort = sorter(deps, scratch, entries, wish, plan)
  for (const batch of entries.batches()) {
    const owners = await ownersOf(deps, batch)
    for (const entry of batch) await sort(entry, owners)
    if (changes.length > mostChanges)
      throw new UserError(
        `Nothing was imported. One file changes at most ${mostChanges} users: split it into several.`,
      )
  }
  return plan
}

/** How many users change in each field, since only the first changes are listed. */
export function tally({ changes }: Plan): { field: keyof Values; count: number }[] {
  const totals = fields.map((field) => ({ field, count: 0 }))
  for (const { changed } of changes)
    for (const total of totals) if (changed.includes(total.field)) total.count++
  return totals.filter(({ count }) => count > 0)
}

/** Gives the function that puts each entry into the plan. */
function sorter(deps: Deps, scratch: Scratch, entries: Iterable<Entry>, wish: Wish, plan: Plan) {
  const derive = usernameMaker(deps, scratch, entries)
  const lines = scratch.map()

  return async (entry: Entry, owners: Owners): Promise<void> => {
    const { line, login } = entry
    const refuse: Refuse = (kind, message, flags) => plan.errors.add(kind, line, message, flags)
    const logins = loginsOf(entry)
    if (logins.length === 0) {
      refuse('nobody', t('The username is missing, and there is no address to make one from.'))
      return
    }
    const before = (entry.username ? [entry.username] : logins)
      .map((one) => owners.get(fold(one)))
      .find(Boolean)

    const claimed = [...new Set(before ? [...logins, before.username] : logins)]
    const twice = claimed.find((one) => lines.get(fold(one)))
    if (twice) {
      const earlier = String(lines.get(fold(twice)))
      refuse('twice', t('{login} is on line {earlier} too.', { login: quote(twice), earlier }))
    } else for (const one of claimed) lines.set(fold(one), line)

    const derived = before || entry.username ? undefined : await derive(entry, owners)
    const username = before?.username ?? derived?.username ?? entry.username
    const user = checked(
      deps,
      { ...(before ?? { ...blank, email: login }), ...entry.values, username },
      before,
      refuse,
    )
    const owner = owners.get(fold(user.email ?? ''))
    if (owner && owner.id !== before?.id) {
      const values = { email: quote(user.email ?? ''), username: owner.username }
      refuse('taken', t('{email} belongs to the user {username}.', values))
    }
    if (plan.errors.has(line)) return

    const changed = fields.filter((field) => before && differs(before, user, field))
    if (before && changed.length === 0) plan.unchanged++
    else if (before && !wish.update) {
      const message = t('The user {username} exists, and differs in: {fields}.', {
        username,
        fields: changed.join(', '),
      })
      refuse('differs', message, '--update')
    } else {
      const objection = wish.by !== 'cli' && beyondRights(deps, wish.by, user, before)
      if (objection) refuse('rights', objection)
      else if (before) plan.changes.push({ line, user, before: essentials(before), changed })
      else plan.added.push({ line, user })
    }
    if (derived?.numbered)
      plan.warnings.add(
        'numbered',
        line,
        t('The username is taken, so this user is {username}.', { username }),
      )
  }
}

/** A user's other values may not survive JSON. */
function essentials({ id, version, username, email, name, roles, disabled }: User): Change['before'] {
  return { id, version, username, email, name, roles, disabled }
}

function differs(a: Values, b: Values, field: keyof Values): boolean {
  const [one, other] = [String(a[field] ?? ''), String(b[field] ?? '')]
  return field === 'email' ? fold(one) !== fold(other) : withPlainSpaces(one) !== withPlainSpaces(other)
}

/** The values as they would be stored. A user may keep a role that the policy has lost. */
function checked(
  { policy }: Deps,
  given: Step['user'],
  before: User | undefined,
  refuse: Refuse,
): Step['user'] {
  const known = policy.roles()
  const roles = [...new Set(given.roles)].flatMap((role) => {
    if (known.includes(role) || before?.roles.includes(role)) return [role]
    // Spreadsheets capitalise as one types.
    const matches = known.filter((one) => fold(one) === fold(role))
    if (matches.length !== 1)
      refuse(
        'role',
        t('There is no role {role}. The roles are: {known}.', { role: quote(role), known: known.join(', ') }),
      )
    return matches
  })
  const { username, email, name, disabled } = given
  try {
    return checkedUser({ username, email, name, disabled, roles })
  } catch (error) {
    if (!(error instanceof InvalidInput)) throw error
    const lead =
      error.field === 'username' ? `${t('{name} cannot be used.', { name: quote(username) })} ` : ''
    refuse(error.field, lead + error.message)
    return given
  }
}

/** The rules of the user service, told before anything is written. New users are inserted past it, in bulk. */
function beyondRights({ policy }: Deps, by: User, user: Step['user'], before?: User): string | undefined {
  if (!policy.can(by, before ? 'user:update' : 'user:create'))
    return before ? t('You may not change users.') : t('You may not create users.')
  if (!before && policy.mentionsUser(user.username)) return t('The username {username} is taken.', user)
  if (policy.covers(by, user) && policy.covers(by, before ?? user)) return undefined
  return t('You cannot change a user who has rights that you lack, or give such rights.')
}
