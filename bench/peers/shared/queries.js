// The prepared SQL of the Fastify and Express peers, on SQLite.
import { matchFor, mayMatch, sqlite, teamsOf } from './database.js'
import { perPage, sortColumns } from './view.js'

export { teamsOf }

const select = `select id, username, email, name, disabled, created_at as createdAt,
  (select group_concat(role) from user_roles where user_id = users.id) as roles from users`
const matches = `where ${mayMatch.join('@trigrams')} and instr(search_key, @q)`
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
  const values = { q, trigrams: matchFor(q), offset: (page - 1) * perPage }
  const order = `order by ${sortColumns[sort]} ${dir}, id ${dir}`
  return {
    rows: prepared(`${select} ${where} ${order} limit ${perPage} offset cast(@offset as integer)`)
      .all(values)
      .map(withRoles),
    total: prepared(`select count(*) as total from users ${where}`).get(values).total,
  }
}

export function listTickets({ page }) {
  const rows = prepared(`select t.id, title, state, username as assignee, due, t.created_at as createdAt
    from bench_tickets t left join users on users.id = assignee_id
    order by t.id desc limit ${perPage} offset cast(? as integer)`).all((page - 1) * perPage)
  return { rows, total: prepared('select count(*) as total from bench_tickets').get().total }
}

/** Whether they are too many for a filter to offer them all. */
export const hasManyUsers = () => prepared('select 1 from users limit 1 offset 200').get() !== undefined

const insertNote = sqlite.prepare('insert into notes (user_id, title, body, created_at) values (?, ?, ?, ?)')
const insertMessage = sqlite.prepare(
  'insert into live_messages values (max(?, coalesce((select max(id) + 1 from live_messages), 0)), ?, ?)',
)
const pruneMessages = sqlite.prepare('delete from live_messages where id < ?')

/** Stores the note and the message that refreshes its owner's open pages, in one commit. */
export const addNote = sqlite.transaction((userId, { title, body }) => {
  insertNote.run(userId, title, body, Date.now())
  insertMessage.run(Date.now() * 1000, `notes/${userId}`, '{"refresh":true}')
  pruneMessages.run((Date.now() - 240_000) * 1000)
})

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
