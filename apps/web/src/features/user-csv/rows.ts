import type { User } from '@hagg/lib/context'
import type { CsvNote, CsvRow } from '@hagg/lib/csv'
import { fold } from '@hagg/lib/db'
import { InvalidInput } from '@hagg/lib/errors'
import { quote } from '@hagg/lib/text'
import { checkedUser } from '../users/index.ts'

export const columns = ['username', 'email', 'name', 'roles', 'disabled'] as const

export type Column = (typeof columns)[number]
export type NewUser = Pick<User, Column>

export interface Plan {
  users: NewUser[]
  /** How many rows describe a user just as they are already. */
  unchanged: number
  errors: CsvNote[]
}

interface Known {
  users: readonly User[]
  roles: readonly string[]
}

/** Sorts a file's rows into new users, users who are there already, and mistakes. */
export function planImport(file: { rows: CsvRow<Column>[]; columns: Column[] }, known: Known): Plan {
  const plan: Plan = { users: [], unchanged: 0, errors: [] }
  // A username never holds an @, so one map serves for names and addresses.
  const owners = new Map(known.users.flatMap((user) => loginsOf(user).map((login) => [fold(login), user])))
  const lines = new Map<string, number>()

  for (const { line, values } of file.rows) {
    const problems: string[] = []
    const user = readUser(values, known.roles, problems)
    const existing = owners.get(fold(user.username))
    for (const login of loginsOf(user)) {
      const key = fold(login)
      const [earlier, owner] = [lines.get(key), owners.get(key)]
      if (earlier) problems.push(`${quote(login)} is on line ${earlier} too.`)
      else lines.set(key, line)
      if (owner && owner !== existing) problems.push(`${quote(login)} belongs to the user ${owner.username}.`)
    }
    const changed = existing && file.columns.filter((column) => differs(existing, user, column))
    if (changed?.length) {
      problems.push(
        `The user ${user.username} exists, and differs in: ${changed.join(', ')}. An import only adds.`,
      )
    }

    if (problems.length > 0) plan.errors.push(...problems.map((message) => ({ line, message })))
    else if (existing) plan.unchanged++
    else plan.users.push(user)
  }
  return plan
}

function loginsOf({ username, email }: NewUser): string[] {
  return [username, email ?? ''].filter(Boolean)
}

function differs(a: NewUser, b: NewUser, column: Column): boolean {
  return fold(String(a[column] ?? '')) !== fold(String(b[column] ?? ''))
}

function readUser(values: Record<Column, string>, known: readonly string[], problems: string[]): NewUser {
  const roles = values.roles.match(/[^\s,;|]+/g)?.flatMap((given) => {
    // Spreadsheets capitalise as one types.
    const matches = known.includes(given) ? [given] : known.filter((role) => fold(role) === fold(given))
    if (matches.length !== 1)
      problems.push(`There is no role ${quote(given)}. The roles are: ${known.join(', ')}.`)
    return matches
  })
  const disabled = /^(yes|true|1|x)$/i.test(values.disabled)
  if (!disabled && !/^(no|false|0|)$/i.test(values.disabled)) {
    problems.push(`"disabled" is yes, no or empty, not ${quote(values.disabled)}.`)
  }

  const user = { ...values, roles: roles ?? [], disabled }
  try {
    return checkedUser(user)
  } catch (error) {
    if (!(error instanceof InvalidInput)) throw error
    const given = values.username ? `${quote(values.username)} cannot be used.` : 'The username is missing.'
    problems.push(error.field === 'username' ? `${given} ${error.message}` : error.message)
    return user
  }
}
