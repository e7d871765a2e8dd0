import { describe, expect, test } from 'vitest'
import { serve } from '../../../fixtures/middleware.ts'
import { createSessions, memorySessionStore } from '../../access/session/index.ts'
import { anyone } from '../routing/index.ts'
import { clientAddress, cors, csrf, csrfToken, sessions } from './index.ts'

const [partner, other] = ['https://partner.example', 'https://other.example']

describe('the header check', () => {
  test.each([
    [undefined, undefined, 200],
    ['same-origin', 'own', 200],
    ['same-origin', 'null', 200],
    ['none', undefined, 200],
    ['same-site', other, 403],
    ['cross-site', other, 403],
    ['cross-site', 'own', 403],
    ['cross-site', undefined, 403],
    ['cross-site', partner, 200],
    ['cross-site', `${partner}.other.example`, 403],
    [undefined, 'own', 200],
    [undefined, 'https://public.example', 200],
    [undefined, 'http://localhost:1', 403],
    [undefined, 'null', 403],
    [undefined, other, 403],
  ])('Sec-Fetch-Site %s with Origin %s gets %i, for every method and type', async (site, from, status) => {
    const server = await serve([csrf({ trustedOrigins: [partner] })], undefined, {
      origin: 'https://public.example',
    })
    const origin = from === 'own' ? server.origin : from
    const headers = { ...(site && { 'sec-fetch-site': site }), ...(origin && { origin }) }
    const bodies = { POST: { body: new FormData() }, PUT: { json: {} }, PATCH: { body: 'text' }, DELETE: {} }
    for (const [method, body] of Object.entries(bodies)) {
      expect((await server.client().request(method, '/echo', { headers, ...body })).status).toBe(status)
    }
    expect((await server.client().get('/echo', { headers })).status).toBe(200)
  })

  test('behind a TLS proxy the public host passes, but not over plain HTTP', async () => {
    const client = (await serve([clientAddress(['127.0.0.1']), csrf()])).client()
    const proxied = { 'x-forwarded-proto': 'https', 'x-forwarded-host': 'app.example' }
    const from = async (origin: string) =>
      (await client.post('/echo', {}, { headers: { ...proxied, origin } })).status
    expect([await from('https://app.example'), await from('http://app.example')]).toEqual([200, 403])
  })

  test('a forwarded host counts only from a trusted proxy', async () => {
    const client = (await serve([clientAddress([]), csrf()])).client()
    const headers = { 'x-forwarded-host': 'app.example', origin: 'http://app.example' }
    expect((await client.post('/echo', {}, { headers })).status).toBe(403)
  })

  test('a webhook can opt out of both checks', async () => {
    const server = await serve([csrf(), csrfToken()], (route) =>
      route.post('/hook', anyone, (ctx) => ctx.json('ok'), { csrf: false }),
    )
    expect((await server.client().post('/hook', {}, { headers: { origin: other } })).status).toBe(200)
  })
})

describe('the token check', () => {
  async function visitor(refuse?) {
    const all = createSessions({ store: memorySessionStore(), maxAge: 600_000, idleTimeout: 600_000 })
    const server = await serve([sessions({ sessions: all, cookieName: 's' }), csrfToken(refuse)], (route) => {
      route.get('/token', anyone, (ctx) => ctx.respond(ctx.scope.csrfToken()))
      route.get('/in', anyone, (ctx) => ctx.session.signIn(1).then(() => ctx.json('ok')))
    })
    const client = server.client()
    return { server, client, token: (await client.get('/token')).text }
  }

  test('a token passes in a form, before a large upload and in a header, and the body stays whole', async () => {
    const { client, token } = await visitor()
    const plain = await client.post('/echo', { a: 'ë', _csrf: token })
    expect(JSON.parse(plain.text).body).toBe(`a=%C3%AB&_csrf=${token}`)
    const upload = new FormData()
    upload.set('_csrf', token)
    upload.set('file', new Blob(['x'.repeat(300_000)]))
    expect(JSON.parse((await client.post('/echo', upload)).text).body.includes('x'.repeat(300_000))).toBe(
      true,
    )
    const headers = { 'x-csrf-token': token }
    expect((await client.request('DELETE', '/echo', { htmx: true, headers })).status).toBe(200)
  })

  test("a missing, altered or other visitor's token is refused, as is one from before signing in", async () => {
    const { server, client, token } = await visitor()
    const theirs = (await server.client().get('/token')).text
    for (const _csrf of ['', `x${token}`, theirs])
      expect((await client.post('/echo', { _csrf })).status).toBe(403)
    expect((await server.client().post('/echo', { _csrf: token })).status).toBe(403)
    await client.get('/in')
    const stale = await client.post('/echo', { _csrf: token }, { htmx: true })
    expect(stale).toMatchObject({ status: 403, toasts: [{ message: expect.stringContaining('expired') }] })
  })

  test('each page gets another token, and the earlier ones stay good', async () => {
    const { client, token } = await visitor()
    expect((await client.get('/token')).text).not.toBe(token)
    expect((await client.post('/echo', { _csrf: token })).status).toBe(200)
  })

  test('the refusal can be replaced', async () => {
    const { client } = await visitor((ctx) => ctx.render('Try once more', { status: 419 }))
    expect(await client.post('/echo')).toMatchObject({
      status: 419,
      text: expect.stringContaining('Try once more'),
    })
  })
})

test('CORS admits the listed origins only, to answers and errors alike', async () => {
  const client = (await serve([cors([partner])])).client()
  const allowed = async (method: string, path: string, origin: string) => {
    const headers = { origin, 'access-control-request-method': 'PUT' }
    return (await client.request(method, path, { headers })).headers.get('access-control-allow-origin')
  }
  for (const [method, path] of [
    ['OPTIONS', '/echo'],
    ['GET', '/echo'],
    ['GET', '/missing'],
  ]) {
    expect([await allowed(method, path, partner), await allowed(method, path, other)]).toEqual([
      partner,
      null,
    ])
  }
})
