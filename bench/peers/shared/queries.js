// The prepared SQL of the Fastify and Express peers.
import { sqlite } from './database.js'
import { perPage, sortColumns } from './view.js'

const select = `select id, username, email, name, disabled, created_at as createdAt,
  (select group_concat(role) from user_roles where user_id = users.id) as roles from users`
const matches = `where username like @q escape '\\' or name like @q escape '\\' or email like @q escape '\\'`
const withRoles = (user) => user && { ...user, roles: user.roles?.split(',') ?? [] }

const statements = new Map()
function prepared(sql) {
  if (!statements.has(sql)) statements.set(sql, sqlite.prepare(sql))
  return statements.get(sql)
}

const byId = sqlite.prepare(`${select} where id = ? and not disabled`)
const byName = sqlite.prepare('select id from users where username_key = ?').pluck()
export const findUser = (id) => withRoles(byId.get(id))
export const idOf = (username) => byName.get(username)

export function listUsers({ q, sort, dir, page }) {
  const where = q ? matches : ''
  const values = { q: `%${q.replace(/[\\%_]/g, '\\$&')}%`, offset: (page - 1) * perPage }
  const order = `order by ${sortColumns[sort]} ${dir}, id ${dir}`
  return {
    rows: prepared(`${select} ${where} ${order} limit ${perPage} offset @offset`).all(values).map(withRoles),
    total: prepared(`select count(*) as total from users ${where}`).get(values).total,
  }
}

const insertNote = sqlite.prepare('insert into notes (user_id, title, body, created_at) values (?, ?, ?, ?)')
const insertMessage = sqlite.prepare(
  'insert into live_messages values (max(?, coalesce((select max(id) + 1 from live_messages), 0)), ?, ?)',
)
const pruneMessages = sqlite.prepare('delete from live_messages where id < ?')
const announce = sqlite.transaction((channel) => {
  insertMessage.run(Date.now() * 1000, channel, '{"refresh":true}')
  pruneMessages.run((Date.now() - 240_000) * 1000)
})

/** Stores the note, and then the message that refreshes its owner's open pages, as the app does. */
export function addNote(userId, { title, body }) {
  insertNote.run(userId, title, body, Date.now())
  announce(`notes/${userId}`)
}

const readSession = sqlite.prepare('select data from sessions where id = ?').pluck()
const writeSession = sqlite.prepare(
  `insert into sessions (id, data, created_at, seen_at) values (@id, @data, @now, @now)
  on conflict (id) do update set data = @data`,
)
const deleteSession = sqlite.prepare('delete from sessions where id = ?')

/** The store interface that @fastify/session and express-session share. */
export const sessionStore = {
  get: (id, done) => done(null, JSON.parse(readSession.get(id) ?? 'null')),
  set(id, session, done) {
    writeSession.run({ id, data: JSON.stringify(session), now: Date.now() })
    done()
  },
  destroy(id, done) {
    deleteSession.run(id)
    done()
  },
}
