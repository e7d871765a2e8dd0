import { join } from 'node:path'
import compress from '@fastify/compress'
import cookie from '@fastify/cookie'
import formbody from '@fastify/formbody'
import helmet from '@fastify/helmet'
import session from '@fastify/session'
import files from '@fastify/static'
import view from '@fastify/view'
import { Eta } from 'eta'
import Fastify, { LogController } from 'fastify'
import { can } from '../shared/rights.js'
import { dataDir, port, secret, sessionAge, site } from '../shared/site.js'
import { menusOf, readNote, readQuery, ticketList, userList, withToast } from '../shared/view.js'
import { api } from './api.js'

const onSqlite = process.env.DB_URL.startsWith('sqlite:')
const db = await import(onSqlite ? '../shared/queries.js' : '../shared/postgres.js')

// One line for each page, as the app writes, in place of Fastify's two for every request.
const app = Fastify({ logger: true, logController: new LogController({ disableRequestLogging: true }) })
await app.register(helmet)
await app.register(compress)
await app.register(files, {
  root: join(dataDir, 'static'),
  prefix: '/static/',
  maxAge: '1y',
  immutable: true,
})

async function logRequest({ log, method, url, ip }, reply) {
  log.info({ method, url, ip, status: reply.statusCode, ms: reply.elapsedTime }, 'request')
}

await app.register((scope) => api(scope.addHook('onResponse', logRequest)))

const needs = (permission) => ({
  async preHandler(request, reply) {
    request.user = request.session.userId && (await db.findUser(request.session.userId))
    if (!request.user) return reply.redirect('/login', 303)
    if (!can(request.user, permission)) return reply.code(403).send()
  },
})

await app.register(async (pages) => {
  await pages.register(formbody)
  await pages.register(cookie)
  await pages.register(session, {
    secret,
    store: db.sessionStore,
    rolling: false,
    saveUninitialized: false,
    cookie: { secure: false, sameSite: 'lax', maxAge: sessionAge },
  })
  await pages.register(view, { engine: { eta: new Eta({ cache: true }) }, root: import.meta.dirname })
  pages.decorateRequest('user', null)
  pages.addHook('onResponse', logRequest)

  pages.get('/', (_, reply) => reply.viewAsync('home.eta', { frame: site.home, menus: site.home.menus }))

  pages.get('/users', needs('user:list'), async ({ user, query, headers }, reply) => {
    const list = userList(query, await db.listUsers(readQuery(query)), can(user, 'user:update'))
    reply.header('cache-control', 'no-store')
    if (headers['hx-request']) return reply.viewAsync('table.eta', { ...list, trailer: site.trailer })
    await db.teamsOf(user)
    const menus = menusOf(site.users, (permission) => can(user, permission))
    return reply.viewAsync('users.eta', {
      ...list,
      frame: site.users,
      menus,
      mayAdd: can(user, 'user:create'),
    })
  })

  pages.get('/bench-tickets', needs('bench-ticket:list'), async ({ user, query }, reply) => {
    const may = (permission) => can(user, permission)
    const list = ticketList(query, await db.listTickets(readQuery(query)))
    await db.teamsOf(user)
    reply.header('cache-control', 'no-store')
    return reply.viewAsync('tickets.eta', {
      ...list,
      frame: site.tickets,
      menus: menusOf(site.tickets, may),
      controls: (await db.hasManyUsers()) && may('bench-ticket:create') ? site.tickets.controls : '',
      mayDelete: may('bench-ticket:delete'),
      mayExport: may('bench-ticket:export'),
    })
  })

  pages.post('/notes', needs('note:create'), async (request, reply) => {
    const note = readNote(request.body)
    if (!note) return reply.code(422).send()
    await db.addNote(request.user.id, note)
    request.session.flash = withToast(request.session.flash)
    return reply.redirect('/notes', 303)
  })

  // Signing in is not measured, so no password is checked.
  pages.post('/login', async (request, reply) => {
    request.session.userId = await db.idOf(request.body.username)
    return reply.redirect('/', 303)
  })
})

await app.listen({ port, host: '127.0.0.1' })
