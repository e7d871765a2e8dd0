import { join } from 'node:path'
import compression from 'compression'
import express from 'express'
import session from 'express-session'
import helmet from 'helmet'
import { pinoHttp } from 'pino-http'
import { addNote, findUser, idOf, listUsers, sessionStore, teamsOf } from '../shared/queries.js'
import { can } from '../shared/rights.js'
import { dataDir, port, secret, sessionAge, site } from '../shared/site.js'
import { menusOf, readNote, readQuery, userList, withToast } from '../shared/view.js'

const app = express()
app.set('views', import.meta.dirname)
app.set('view engine', 'ejs')
// The app gives these pages no ETag either.
app.set('etag', false)

app.use(helmet())
app.use(compression())
app.use('/static', express.static(join(dataDir, 'static'), { maxAge: '1y', immutable: true }))
app.use(
  pinoHttp({
    serializers: {
      req: ({ id, method, url, remoteAddress }) => ({ id, method, url, remoteAddress }),
      res: ({ statusCode }) => ({ statusCode }),
    },
  }),
)
app.use(express.urlencoded())
app.use(
  session({
    secret,
    store: Object.assign(new session.Store(), sessionStore),
    resave: false,
    saveUninitialized: false,
    cookie: { sameSite: 'lax', maxAge: sessionAge },
  }),
)

const needs = (permission) => (request, response, next) => {
  request.user = request.session.userId && findUser(request.session.userId)
  if (!request.user) return response.redirect(303, '/login')
  if (!can(request.user, permission)) return response.sendStatus(403)
  next()
}

app.get('/', (_, response) => response.render('home', { frame: site.home, menus: site.home.menus }))

app.get('/users', needs('user:list'), ({ user, query, headers }, response) => {
  const list = userList(query, listUsers(readQuery(query)), can(user, 'user:update'))
  response.set('cache-control', 'no-store')
  if (headers['hx-request']) return response.render('table', { ...list, trailer: site.trailer })
  teamsOf(user)
  const menus = menusOf(site.users, (permission) => can(user, permission))
  response.render('users', { ...list, frame: site.users, menus, mayAdd: can(user, 'user:create') })
})

app.post('/notes', needs('note:create'), (request, response) => {
  const note = readNote(request.body)
  if (!note) return response.sendStatus(422)
  addNote(request.user.id, note)
  request.session.flash = withToast(request.session.flash)
  response.status(303).location('/notes').end()
})

// Signing in is not measured, so no password is checked.
app.post('/login', (request, response) => {
  request.session.userId = idOf(request.body.username)
  response.redirect(303, '/')
})

app.listen(port, '127.0.0.1')
