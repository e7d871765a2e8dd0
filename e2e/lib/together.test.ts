// Where one optional feature could undercut what another promises. All of it runs under a base path.
import { defineFeature } from '@hagg/lib/features'
import { inTeam } from '@hagg/lib/routing'
import { openSocket } from '@hagg/lib/testing'
import { apiClient } from '@hagg/lib/testing/api'
import { startSmtp } from '@hagg/lib/testing/smtp'
import { websocket } from '@hagg/lib/websocket'
import { afterAll, describe, expect, test } from 'vitest'
import { startProvider } from '../../apps/web/src/features/oidc/provider.fixture.ts'
import { sampleTeam } from '../../apps/web/src/features/teams/team.fixture.ts'
import { requireInPerson } from '../../apps/web/src/features/users/index.ts'
import { features } from '../../apps/web/src/features.ts'
import { testPassword as password } from '../../apps/web/src/testing.ts'
import { startShop } from './shop.fixture.ts'

const echo = websocket({
  message(socket, message) {
    if (message.fields().get('inPerson')) requireInPerson(socket.ctx)
    return socket.json(socket.ctx.user.username)
  },
})
features.push(defineFeature({ name: 'talk', routes: (route) => route.get('/t/:team/talk', inTeam, echo) }))
const [smtp, provider] = [await startSmtp(), await startProvider()]
const app = await startShop({
  ...smtp.settings,
  ...provider.settings,
  SERVER_BASE_PATH: '/tools/crm',
  REGISTRATION: 'invite',
  OIDC_TRUST_EMAIL: 'verified',
})
provider.serve(app.url)
afterAll(() => app.close().finally(smtp.close).finally(provider.close))
const { db, users, teams } = app.deps

const lastEntry = async (action: string) =>
  (await db.raw(`select actor, source, details from audit_log where action = '${action}' order by id`)).at(-1)
const hrefOf = (text: string, pattern: RegExp) =>
  [...text.matchAll(/href="([^"]+)"/g)]
    .map(([, href]) => href.replaceAll('&amp;', '&'))
    .find((href) => pattern.test(href))

describe('a token in a team', () => {
  test('gets addresses that it can follow as they are, and is audited with the team', async () => {
    const { team, admin } = await sampleTeam(app)
    const { token } = await apiClient(app, admin.user)
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' }
    const { servers, paths } = await (await fetch(`${app.url}/api/v1/openapi.json`)).json()
    const path = Object.keys(paths).find((one) => one.endsWith('/goods'))
    const goods = new URL(servers[0].url + path.replace('{team}', team.slug), app.url)
    const created = await fetch(goods, { method: 'POST', headers, body: '{"name":"Tea"}' })
    const shown = await fetch(new URL(created.headers.get('location'), goods), { headers })
    expect([await shown.json(), created.headers.getSetCookie()]).toMatchObject([{ name: 'Tea' }, []])
    expect(await lastEntry('good.change')).toEqual({
      actor: admin.user.username,
      source: expect.stringContaining(', token '),
      details: expect.stringContaining(`"team":"${team.slug}"`),
    })
  })

  test('gets no kept answer once its user has left, and deletes no last owner', async () => {
    const { url, admin, owner } = await sampleTeam(app)
    const client = await apiClient(app, admin.user)
    const add = () => client.post(`/api/v1${url}/goods`, { name: 'Tea' }, { 'idempotency-key': 'one' })
    const { headers } = await add()
    await admin.post(`${url}/leave`)
    const again = await client.get(headers.get('location'), { 'if-none-match': headers.get('etag') })
    expect([again.status, (await add()).status]).toEqual([404, 404])

    const root = await apiClient(app, await app.createUser('root', 'superuser'))
    expect((await root.delete(`/api/v1/users/${owner.user.id}`)).text).toContain('is the last owner')
  })
})

describe('someone whom both the app and a team have invited', async () => {
  const [{ team, url, owner }, staff] = [await sampleTeam(app), await app.signInAs('admin')]
  async function links(email: string, byTeam = email) {
    await staff.post('/admin/invitations', { email, roles: 'viewer' })
    const [toApp] = (await smtp.next()).links
    await owner.post(`${url}/members/invitations`, { email: byTeam, role: 'member' })
    return { toApp, toTeam: (await smtp.next()).links[0] }
  }
  async function rightsOf(login: string) {
    const user = await users.byLogin(login)
    return [...user.roles, (await teams.membership(user, team.id))?.role]
  }

  test("follows the team's mail through the provider, and has the roles of both", async () => {
    const [{ toTeam }, client] = [await links('ada@example.com'), app.client()]
    const button = hrefOf((await client.get(toTeam)).text, /^\/tools\/crm\/login\/oidc/)
    const back = await client.get(
      await provider.visit((await client.get(button)).location, provider.person('ada')),
    )
    expect(new URL(back.location, app.url).href).toBe(toTeam)
    const { location } = await client.post(toTeam)
    const home = await client.get(location)
    expect([location, await rightsOf('ada')]).toEqual([`/tools/crm${url}`, ['viewer', 'member']])
    const cookies = [back, home].flatMap(({ headers }) => headers.getSetCookie())
    expect(cookies.map((one) => /^(\w+)=.*Path=([^;]+)/.exec(one).slice(1).join(' '))).toEqual([
      'hagg_session /tools/crm',
      'team /tools/crm',
    ])
  })

  test("has them too after choosing a password on the team's page", async () => {
    const { toApp, toTeam } = await links('bo@example.com', 'Bo@example.com')
    await app.client().post(toTeam, { username: 'root', password })
    expect((await app.client().get(toApp)).status).toBe(200)
    await app.client().post(toTeam, { username: 'bo', password })
    expect(await rightsOf('bo')).toEqual(['viewer', 'member'])
  })

  test("gets no role from the app's invitation of an address that only looks alike", async () => {
    const { toTeam } = await links('masse@example.com', 'maße@example.com')
    await app.client().post(toTeam, { username: 'alike', password })
    expect(await rightsOf('alike')).toEqual(['member'])
  })
})

describe('a supporter who acts as a member', () => {
  async function acting(...roles: string[]) {
    const [sample, supporter] = [await sampleTeam(app), await app.signInAs('admin')]
    const user = await users.update(sample.owner.user.id, { roles }, 'cli')
    await supporter.post('/impersonation', { username: user.username })
    return { ...sample, supporter, user }
  }

  test('is audited with the team, and reaches its API neither by cookie nor by their own token', async () => {
    const { team, url, supporter, user } = await acting()
    const rename = await supporter.post(`${url}/rename`, { name: 'Mended' })
    expect([rename.location, await lastEntry('team.update')]).toEqual([
      `/tools/crm${url}`,
      {
        actor: supporter.user.username,
        source: expect.stringContaining(`, as ${user.username}`),
        details: expect.stringContaining(`"team":"${team.slug}"`),
      },
    ])
    expect((await supporter.get(`/api/v1${url}/goods`)).status).toBe(401)
    const headers = { authorization: `Bearer ${(await apiClient(app, supporter.user)).token}` }
    expect((await supporter.get(`/api/v1${url}/goods`, { headers })).status).toBe(404)
  })

  test("leaves no invitation in the user's name, which would outlast their own rights", async () => {
    const { supporter } = await acting('admin')
    const { status } = await supporter.post('/admin/invitations', { email: 'me@example.com', roles: 'admin' })
    expect(status).toBe(403)
  })

  test("is known on a socket, and keeps none of the user's team after stopping", async () => {
    const { url, supporter, user } = await acting()
    const socket = await openSocket(`${app.url}${url}/talk`, supporter)
    socket.send({})
    expect(JSON.parse(await socket.next())).toBe(user.username)
    socket.send({ inPerson: 'yes' })
    expect(await socket.next()).toContain('only they can do this')
    await supporter.post('/impersonation/stop')
    socket.send('')
    expect(await socket.closed).toBe(1008)
  })
})
