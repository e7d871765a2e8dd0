import * as fc from 'fast-check'
import { HTTPException } from 'hono/http-exception'
import { expect, test } from 'vitest'
import { htmx2, mainOf, serveSite } from '../../../fixtures/site.tsx'
import { HttpError, InvalidInput } from '../../base/errors.ts'
import { defineForm, field } from '../forms/index.ts'
import { anyone, type Handler } from '../routing/index.ts'
import { localUrl, middleware } from './index.ts'

const serve = (handler: Handler, options?: Parameters<typeof serveSite>[1]) =>
  serveSite((route) => route.get('/do', anyone, handler), options)
const throwing = (error: unknown) => () => Promise.reject(error)

test('a redirect is a 303, or a header where htmx would swap the page into its target', async () => {
  const { guest } = await serve((ctx) => ctx.redirect('/zoë x'))
  const location = '/zo%C3%AB%20x'
  expect(await guest.get('/do')).toMatchObject({ status: 303, location })
  expect(await guest.get('/do', { htmx: { boosted: true } })).toMatchObject({ status: 303, location })
  for (const request of [{ htmx: true } as const, htmx2()]) {
    expect((await guest.get('/do', request)).headers.get('hx-redirect')).toBe(location)
  }
})

test('a boosted request leaves the site by a page load', async () => {
  const { guest } = await serve((ctx) => ctx.redirect('https://example.com/'))
  const { headers } = await guest.get('/do', { htmx: { boosted: true } })
  expect(headers.get('hx-redirect')).toBe('https://example.com/')
})

test('redirectBack goes only to a page of this app', async () => {
  const { guest, origin } = await serve((ctx) => ctx.redirectBack('/crm/else'), { basePath: '/crm' })
  const from = async (referer: string) => (await guest.get('/do', { headers: { referer } })).location
  expect(await from(`${origin}/crm/list?q=1`)).toBe('/crm/list?q=1')
  for (const other of ['https://example.com/crm/list', `${origin}/other`, 'nonsense']) {
    expect(await from(other)).toBe('/crm/else')
  }
  expect((await guest.get('/do', { htmx: { page: '/list' } })).location).toBe('/crm/list')
})

test('a local URL never leads to another origin', async () => {
  const piece = fc.constantFrom('/', '\\', '.', '..', '\t', '\n', '@', ':', '%2f', '?', '#', 'example.com')
  await fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const url = localUrl(`/${pieces.join('')}`) ?? '/'
      expect(new URL(url, 'https://app.test').origin).toBe('https://app.test')
    }),
    { seed: 1, numRuns: 1000 },
  )
})

test('an error is a page, a toast that swaps nothing, or JSON', async () => {
  const { guest } = await serve(throwing(new HttpError(409, 'Taken <b>')))
  const page = await guest.get('/do')
  expect([page.status, mainOf(page.text)]).toEqual([409, expect.stringContaining('Taken &lt;b&gt;')])
  const part = await guest.get('/do', { htmx: true })
  expect(part).toMatchObject({ status: 409, text: '', toasts: [{ message: 'Taken <b>', level: 'error' }] })
  expect(part.headers.get('hx-reswap')).toBe('none')
  const data = await guest.get('/do', { headers: { accept: 'application/json' } })
  expect(JSON.parse(data.text)).toMatchObject({ status: 409, message: 'Taken <b>' })
})

test('whoever gets no redrawn form gets its messages as data', async () => {
  const form = defineForm({ name: field.text({ required: true }) })
  const { guest } = await serve(async (ctx) => ctx.json((await form.bind(ctx)).valid))
  for (const accept of ['application/json', 'application/xml']) {
    const { status, text } = await guest.get('/do', { headers: { accept } })
    expect([status, text]).toEqual([422, expect.stringContaining('"name":["Fill in this field."]')])
  }
})

test.each([
  [new InvalidInput('name', 'No.'), 422],
  [new HTTPException(418), 418],
  ['a string', 500],
])('throwing %s is a %i', async (error, status) => {
  const { guest } = await serve(throwing(error))
  expect((await guest.get('/do')).status).toBe(status)
})

test.each([false, true])('a crash is logged, and shown only in development (%s)', async (development) => {
  const { guest, log } = await serve(throwing(new Error('inner detail')), { development })
  for (const request of [{}, { htmx: true } as const, { headers: { accept: 'application/json' } }]) {
    const { status, text, toasts } = await guest.get('/do', request)
    expect([status, JSON.stringify([text, toasts]).includes('inner detail')]).toEqual([500, development])
  }
  await expect.poll(log).toContain('inner detail')
})

test('a status may have its own page, and a broken error page has a stand-in', async () => {
  const errorPages = { 404: () => 'Lost', default: throwing(new Error('broken page')) }
  const { guest, log } = await serve(throwing(new HttpError(409)), { errorPages })
  expect(mainOf((await guest.get('/missing')).text)).toBe('Lost')
  expect(await guest.get('/do')).toMatchObject({ status: 409, text: expect.stringContaining('<h1>') })
  await expect.poll(log).toContain('broken page')
})

const answers: Record<string, Handler> = {
  page: (ctx) => ctx.render('x'),
  json: (ctx) => ctx.json(1),
  bytes: (ctx) => ctx.respond(new Uint8Array(1)),
  redirect: (ctx) => ctx.redirect('/'),
  nothing: (ctx) => ctx.noContent(),
  error: throwing(new HttpError(400)),
  "Hono's": (ctx) => ctx.hono.text('x'),
  'a plain': () => new Response('x'),
  'an immutable': () => Response.redirect('https://example.com/'),
}

test.each(Object.keys(answers))('headers and cookies from middleware reach %s response', async (kind) => {
  const around = middleware(async (ctx, next) => {
    ctx.setHeader('X-Before', '1')
    ctx.setCookie('a', 'é;')
    await next()
    ctx.setHeader('X-After', '2')
    ctx.setCookie('b', undefined)
  })
  const { guest } = await serve(answers[kind], { middleware: [around], basePath: '/crm' })
  const { headers } = await guest.get('/do')
  expect([headers.get('x-before'), headers.get('x-after')]).toEqual(['1', '2'])
  expect(headers.getSetCookie()).toEqual([
    'a=%C3%A9%3B; Path=/crm; HttpOnly; SameSite=Lax',
    'b=; Max-Age=0; Path=/crm; HttpOnly; SameSite=Lax',
  ])
})

test.each([
  ['a', { maxAge: -5 }, 'a=1; Max-Age=0; Path=/crm; HttpOnly; SameSite=Lax'],
  ['__Host-a', {}, '__Host-a=1; Path=/; HttpOnly; Secure; SameSite=Lax'],
  ['__Secure-a', {}, '__Secure-a=1; Path=/crm; HttpOnly; Secure; SameSite=Lax'],
])('the cookie %s with %j is written as browsers need it', async (name, options, header) => {
  const setting = middleware((ctx, next) => {
    ctx.setCookie(name, '1', options)
    return next()
  })
  const { guest } = await serve(answers.page, { middleware: [setting], basePath: '/crm' })
  expect((await guest.get('/do')).headers.getSetCookie()).toEqual([header])
})

test("headers from plain Hono middleware reach the context's responses", async () => {
  const { guest } = await serve(answers.page, {
    middleware: [
      async (c, next) => {
        c.header('x-before', '1')
        c.header('set-cookie', 'a=1')
        await next()
        c.header('x-after', '2')
      },
    ],
  })
  const { headers } = await guest.get('/do')
  expect(['x-before', 'x-after', 'set-cookie'].map((name) => headers.get(name))).toEqual(['1', '2', 'a=1'])
})

test('middleware that fails after the handler replaces its answer', async () => {
  const late = middleware(async (_, next) => {
    await next()
    throw new HttpError(409)
  })
  const { guest } = await serve(answers.redirect, { middleware: [late] })
  expect(await guest.get('/do')).toMatchObject({ status: 409, location: undefined })
})

test('a full disk is a 503, since trying again later helps', async () => {
  const { guest } = await serve(throwing(Object.assign(new Error('No space left.'), { code: 'ENOSPC' })))
  const { status, headers } = await guest.get('/do')
  expect([status, headers.get('retry-after')]).toEqual([503, '5'])
})
