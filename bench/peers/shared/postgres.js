// The same as queries.js on PostgreSQL, for the Fastify peer.
import pg from 'pg'
import { perPage, sortColumns, trigramsOf } from './view.js'

const pool = new pg.Pool({ connectionString: process.env.DB_URL })
pg.types.setTypeParser(pg.types.builtins.INT8, Number)
pg.types.setTypeParser(pg.types.builtins.DATE, String)

const names = new Map()
async function rowsOf(text, values, client = pool) {
  if (!names.has(text)) names.set(text, `statement${names.size}`)
  return (await client.query({ name: names.get(text), text, values })).rows
}
const first = async (text, values) => (await rowsOf(text, values))[0]

const select = `select id, username, email, name, disabled, created_at as "createdAt",
  array(select role from user_roles where user_id = users.id) as roles from users`
const matches = `where hagg_trigrams(coalesce(search_key, '') || ' ' || coalesce(username, '')) @@ (select $1::tsquery)
  and strpos(search_key, $2) > 0`

export const findUser = (id) => first(`${select} where id = $1 and not disabled`, [id])
export const idOf = async (username) =>
  (await first('select id from users where username_key = $1', [username]))?.id
export const teamsOf = (user) =>
  rowsOf(
    'select teams.id, slug, name, role from team_members join teams on teams.id = team_id where user_id = $1',
    [user.id],
  )
export const hasManyUsers = async () => (await first('select 1 from users limit 1 offset 200')) !== undefined

export async function listUsers({ q, sort, dir, page }) {
  const trigrams = trigramsOf(q).map((run) => `'${run.replace(/['\\]/g, '$&$&')}'`)
  const [where, values] = q ? [matches, [trigrams.join(' & '), q]] : ['', []]
  const order = `order by ${sortColumns[sort]} ${dir}, id ${dir} limit ${perPage} offset $${values.length + 1}`
  return {
    rows: await rowsOf(`${select} ${where} ${order}`, [...values, (page - 1) * perPage]),
    total: (await first(`select count(*) as total from users ${where}`, values)).total,
  }
}

export const listTickets = async ({ page }) => ({
  rows: await rowsOf(
    `select t.id, title, state, username as assignee, due, t.created_at as "createdAt"
    from bench_tickets t left join users on users.id = assignee_id order by t.id desc limit ${perPage} offset $1`,
    [(page - 1) * perPage],
  ),
  total: (await first('select count(*) as total from bench_tickets')).total,
})

/** As in the app, messages take a lock for their order, and wake the servers that listen. */
export async function addNote(userId, { title, body }) {
  const client = await pool.connect()
  const run = (text, ...values) => rowsOf(text, values, client)
  try {
    await run('begin')
    await run(
      'insert into notes (user_id, title, body, created_at) values ($1, $2, $3, now())',
      userId,
      title,
      body,
    )
    await run(`select pg_advisory_xact_lock(1), pg_notify('hagg_live', '')`)
    const insert =
      'insert into live_messages values (greatest($1, (select max(id) + 1 from live_messages)), $2, $3)'
    await run(insert, Date.now() * 1000, `notes/${userId}`, '{"refresh":true}')
    await run('delete from live_messages where id < $1', (Date.now() - 240_000) * 1000)
    await run('commit')
  } finally {
    client.release()
  }
}

const answering =
  (work) =>
  (...given) => {
    const done = given.pop()
    work(...given).then((result) => done(null, result), done)
  }

export const sessionStore = {
  get: answering(async (id) => (await first('select data from sessions where id = $1', [id]))?.data),
  set: answering((id, session) =>
    rowsOf(
      `insert into sessions (id, data, created_at, seen_at) values ($1, $2, now(), now())
      on conflict (id) do update set data = $2`,
      [id, JSON.stringify(session)],
    ),
  ),
  destroy: answering((id) => rowsOf('delete from sessions where id = $1', [id])),
}
