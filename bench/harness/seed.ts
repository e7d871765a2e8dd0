import { hash } from 'node:crypto'
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import type { Dialect } from '@hagg/lib/db'
import { hagg, type Settings, scratchFolder, settingsFor } from './project.ts'

export const account = { username: 'sample.viewer', password: 'lantern orchard velvet' }

/** That of `account`, in what `seed` makes. */
export const apiToken = `hagg_${'5'.repeat(64)}`

const firstNames = 'Amara Bruno Chiara Dmitri Elif Farid Greta Hiro Ines Jonas Kira'.split(' ')
const syllables = 'bar del fen gor hal kim lun mor nes tov'.split(' ')

/** A hundred made-up surnames. Each is shared by one user in a hundred, so each search finds as many. */
export const surnames: string[] = syllables.flatMap((start) => syllables.map((end) => start + end))

/** Migrates the database of these settings, on either dialect, and creates `account` in it. */
export function createAccount(settings: Settings, role = 'viewer', entry?: string): void {
  hagg(settings, ['db', 'migrate'], undefined, entry)
  hagg(
    settings,
    ['user', 'create', account.username, '--role', role, '--password-stdin'],
    account.password,
    entry,
  )
}

/** The statements that bring a database of `from` users to `to`. The added ones are viewers, of the last 1,000 days. */
export function usersSql(from: number, to: number, dialect: Dialect): string[] {
  const nth = (words: string[], n: string) =>
    `case ${n} % ${words.length} ${words.map((word, at) => `when ${at} then '${word}'`).join(' ')} end`
  const capitals = syllables.map((one) => one.replace(/^./, (letter) => letter.toUpperCase()))
  const seconds = `(${Math.floor(Date.now() / 1000)} - cast(${to} - n as bigint) * 86400000 / ${to})`
  return [
    `insert into users (username, name, email, username_key, name_key, email_key, email_order, search_key, created_at)
    with recursive numbers(n) as (select ${from} union all select n + 1 from numbers where n + 1 < ${to}),
      names as (select n, ${nth(firstNames, 'n')} || ' ' || ${nth(capitals, 'n / 10')} || ${nth(syllables, 'n')} as name from numbers),
      logins as (select n, name, replace(lower(name), ' ', '.') || n as login from names),
      people as (select *, login || '@sample.invalid' as email from logins)
    select login, name, email, login, lower(name), email, email, lower(login || '\n' || name || '\n' || email),
      ${dialect === 'sqlite' ? `${seconds} * 1000` : `to_timestamp(${seconds})`} from people`,
    `insert into user_roles select id, 'viewer' from users where id > ${from}`,
  ]
}

/** A data folder whose SQLite database has this many users, `account` among them, and a session for each. */
export function seed(users: number): string {
  const dataDir = scratchFolder()
  createAccount(settingsFor(dataDir))
  using db = openData(dataDir)
  db.function('session_id', (username) => hash('sha256', String(username), 'base64url'))
  const now = Date.now()
  db.exec(`begin; ${usersSql(1, users, 'sqlite').join(';')};
    insert into sessions select session_id(username), id, '{}', ${now}, ${now} from users where id > 1`)
  db.prepare(
    `insert into api_tokens (user_id, name, hash, start, scopes, created_at, expires_at)
    values (1, 'bench', ?, 'hagg_5555', '["user:list"]', ?, ?)`,
  ).run(hash('sha256', apiToken, 'base64url'), now, now + 24 * 3_600_000)
  db.exec('commit')
  return dataDir
}

/** The users that `seed` made, each with the cookie of their session. */
export function seededVisitors(dataDir: string): { id: number; cookie: string }[] {
  using db = openData(dataDir)
  const rows = db.prepare('select id, username from users where password_hash is null order by id').all()
  return rows.map(({ id, username }) => ({ id: Number(id), cookie: `hagg_session=${username}` }))
}

/** A copy of a data folder that no server is using. */
export function copyData(dataDir: string): string {
  const copy = scratchFolder()
  cpSync(dataDir, copy, { recursive: true })
  return copy
}

export function openData(dataDir: string): DatabaseSync {
  return new DatabaseSync(join(dataDir, 'app.db'), { timeout: 5000 })
}
