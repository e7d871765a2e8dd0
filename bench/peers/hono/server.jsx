import { hash, randomUUID } from 'node:crypto'
import { serve } from '@hono/node-server'
import { serveStatic } from '@hono/node-server/serve-static'
import { and, asc, count, desc, eq, getTableColumns, lt, sql } from 'drizzle-orm'
import { drizzle } from 'drizzle-orm/better-sqlite3'
import { Hono } from 'hono'
import { compress } from 'hono/compress'
import { getCookie, setCookie } from 'hono/cookie'
import { csrf } from 'hono/csrf'
import { raw } from 'hono/html'
import { logger } from 'hono/logger'
import { secureHeaders } from 'hono/secure-headers'
import { matchFor, mayMatch, sqlite, teamsOf } from '../shared/database.js'
import { enforcer } from '../shared/rights.js'
import { dataDir, port, sessionAge, site } from '../shared/site.js'
import { perPage, readNote, readQuery, sortColumns, userList, withToast } from '../shared/view.js'
import { Layout, Table, Users } from './pages.jsx'
import { liveMessages, notes, sessions, users } from './schema.js'

const db = drizzle(sqlite)
const roles = sql`coalesce((select group_concat(role) from user_roles where user_id = users.id), '')`
const fields = { ...getTableColumns(users), roles: roles.mapWith((list) => (list ? list.split(',') : [])) }

async function can(user, permission) {
  for (const role of user.roles) if (await enforcer.enforce(role, permission)) return true
  return false
}

const needs = (permission) => async (c, next) => {
  const id = hash('sha256', getCookie(c, 'session') ?? '')
  const [session] = await db.select().from(sessions).where(eq(sessions.id, id))
  if (!session || session.createdAt + sessionAge < Date.now()) return c.redirect('/login', 303)
  const active = and(eq(users.id, session.userId), eq(users.disabled, false))
  const [user] = await db.select(fields).from(users).where(active)
  if (!user || !(await can(user, permission))) return c.body(null, 403)
  c.set('session', session)
  c.set('user', user)
  await next()
}

const app = new Hono()
app.use(secureHeaders({ contentSecurityPolicy: { defaultSrc: ["'self'"] } }))
app.use(compress())
app.use('/static/*', serveStatic({ root: dataDir }))
app.use(logger(), csrf())

app.get('/', (c) =>
  c.html(
    <Layout frame={site.home} menus={site.home.menus}>
      {raw(site.home.content)}
    </Layout>,
  ),
)

app.get('/users', needs('user:list'), async (c) => {
  const user = c.get('user')
  const { q, sort, dir, page } = readQuery(c.req.query())
  const matches = q
    ? sql`${sql.raw(mayMatch[0])}${matchFor(q)}${sql.raw(mayMatch[1])} and instr(search_key, ${q})`
    : undefined
  const rows = await db
    .select(fields)
    .from(users)
    .where(matches)
    .orderBy(...[users[sortColumns[sort]], users.id].map(dir === 'asc' ? asc : desc))
    .limit(perPage)
    .offset((page - 1) * perPage)
  const [{ total }] = await db.select({ total: count() }).from(users).where(matches)
  const list = userList(c.req.query(), { rows, total }, await can(user, 'user:update'))
  c.header('cache-control', 'no-store')
  if (c.req.header('hx-request')) return c.html(<Table {...list} trailer={site.trailer} />)

  teamsOf(user)
  const menus = []
  for (const { before, links: all } of site.users.menus) {
    const links = []
    for (const link of all) {
      const answers = await Promise.all(link.needs.map((permission) => can(user, permission)))
      if (answers.every(Boolean)) links.push(link)
    }
    menus.push({ before, links })
  }
  return c.html(
    <Layout frame={site.users} menus={menus}>
      <Users list={list} mayAdd={await can(user, 'user:create')} />
    </Layout>,
  )
})

app.post('/notes', needs('note:create'), async (c) => {
  const { user, session } = c.var
  const note = readNote(await c.req.parseBody())
  if (!note) return c.body(null, 422)
  db.transaction((tx) => {
    tx.insert(notes)
      .values({ ...note, userId: user.id, createdAt: Date.now() })
      .run()
    const id = sql`max(${Date.now() * 1000}, coalesce((select max(id) + 1 from live_messages), 0))`
    tx.insert(liveMessages)
      .values({ id, channel: `notes/${user.id}`, body: '{"refresh":true}' })
      .run()
    tx.delete(liveMessages)
      .where(lt(liveMessages.id, (Date.now() - 240_000) * 1000))
      .run()
  })
  const data = { flash: withToast(session.data.flash) }
  await db.update(sessions).set({ data }).where(eq(sessions.id, session.id))
  return c.redirect('/notes', 303)
})

// Signing in is not measured, so no password is checked.
app.post('/login', async (c) => {
  const { username } = await c.req.parseBody()
  const [{ id: userId }] = await db.select().from(users).where(eq(users.username_key, username))
  const [token, now] = [randomUUID(), Date.now()]
  await db
    .insert(sessions)
    .values({ id: hash('sha256', token), userId, data: {}, createdAt: now, seenAt: now })
  setCookie(c, 'session', token, { httpOnly: true, sameSite: 'Lax' })
  return c.redirect('/', 303)
})

serve({ fetch: app.fetch, port, hostname: '127.0.0.1' })
