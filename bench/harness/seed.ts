import { hash } from 'node:crypto'
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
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

/** A data folder whose SQLite database has this many users, `account` among them, and a session for each. */
export function seed(users: number): string {
  const dataDir = scratchFolder()
  createAccount(settingsFor(dataDir))
  using db = openData(dataDir)
  const addUser = db.prepare(
    `insert into users (username, name, email, username_key, name_key, email_key, email_order, search_key, created_at)
    values (:username, :name, :email, :username, lower(:name), :email, :email,
      lower(concat_ws(char(10), :username, :name, :email)), :created)`,
  )
  const addRole = db.prepare(`insert into user_roles values (?, 'viewer')`)
  const addSession = db.prepare(`insert into sessions values (:id, :user, '{}', :now, :now)`)
  const now = Date.now()
  db.exec('begin')
  for (let n = 1; n < users; n++) {
    const surname = surnames[n % surnames.length]?.replace(/^./, (letter) => letter.toUpperCase())
    const name = `${firstNames[n % firstNames.length]} ${surname}`
    const username = `${name.toLowerCase().replace(' ', '.')}${n}`
    const created = now - Math.round((1 - n / users) * 1000 * 24 * 3600 * 1000)
    const user = addUser.run({ username, name, email: `${username}@sample.invalid`, created }).lastInsertRowid
    addRole.run(user)
    addSession.run({ id: hash('sha256', username, 'base64url'), user, now })
  }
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
