import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { htmx2, serveSite } from '../../../fixtures/site.tsx'
import { HttpError } from '../../base/errors.ts'
import type { TestResponse } from '../../tooling/testing/index.ts'
import type { Context } from '../../web/context/index.ts'
import { anyone } from '../../web/routing/index.ts'

declare module './types.ts' {
  interface Events {
    sample: unknown
  }
}

const messages = ({ toasts }: TestResponse): string[] => toasts.map(({ message }) => message)

function serve(send: (ctx: Context) => unknown) {
  const endings: Record<string, (ctx: Context) => Response | Promise<Response>> = {
    page: (ctx) => ctx.render('x'),
    nothing: (ctx) => ctx.noContent(),
    refresh: (ctx) => ctx.noContent({ refresh: true }),
    redirect: (ctx) => ctx.redirect('/'),
    hono: (ctx) => ctx.hono.redirect('/'),
    failure: () => Promise.reject(new HttpError(409, 'Failed')),
  }
  return serveSite((route) => {
    route.get('/other', anyone, (ctx) => ctx.render('Other'))
    for (const [name, end] of Object.entries(endings)) {
      route.post(`/${name}`, anyone, (ctx) => {
        send(ctx)
        return end(ctx)
      })
    }
  })
}

test('any events arrive as sent and in order, by every way, in short ASCII headers', async () => {
  let payloads: unknown[] = []
  const { guest } = await serve((ctx) => payloads.map((payload) => ctx.event('sample', payload)))
  const awkward = fc.constantFrom(
    'Zoë € 日本 🎉 "x"\n',
    '</script><!-- -->',
    { target: '#a' },
    'é'.repeat(900),
  )
  await fc.assert(
    fc.asyncProperty(fc.array(fc.oneof(awkward, fc.jsonValue()), { maxLength: 4 }), async (values) => {
      payloads = JSON.parse(JSON.stringify(values))
      for (const [path, options] of [
        ['/page', {}],
        ['/page', { htmx: true }],
        ['/nothing', htmx2()],
        ['/redirect', { htmx: true, follow: true }],
      ] as const) {
        const { events, headers } = await guest.post(path, {}, options)
        expect(events).toEqual(payloads.map((payload) => ({ name: 'sample', payload })))
        expect(headers.get('hx-trigger') ?? '').toMatch(/^[ -~]{0,1500}$/)
      }
    }),
    { seed: 1, numRuns: 25 },
  )
})

test("a toast is in htmx's own format, with its level and options", async () => {
  const { guest } = await serve((ctx) => ctx.toast('Hi', { timeout: 0 }).warning())
  const { headers } = await guest.post('/nothing', {}, { htmx: true })
  expect(JSON.parse(headers.get('hx-trigger'))).toEqual({
    toast: { message: 'Hi', level: 'warning', timeout: 0, position: 'bottom-right' },
  })
})

test.each(['/redirect', '/hono'])('a toast outlasts %s and stray requests, and shows once', async (path) => {
  const { guest } = await serve((ctx) => ctx.toast('Saved'))
  await guest.post(path)
  const strays = [
    await guest.get('/', { htmx: true }),
    await guest.get('/favicon.ico'),
    await guest.get('/other', { headers: { 'sec-fetch-dest': 'empty' } }),
    await guest.get('/', { headers: { 'sec-purpose': 'prefetch' } }),
    await guest.request('HEAD', '/'),
  ]
  expect(strays.flatMap(messages)).toEqual([])
  const page = await guest.get('/')
  expect([messages(page), page.headers.get('cache-control')]).toEqual([['Saved'], 'no-store'])
  expect(messages(await guest.get('/'))).toEqual([])
})

test('a toast waits out a refresh', async () => {
  const { guest } = await serve((ctx) => ctx.toast('Saved'))
  expect(messages(await guest.post('/refresh', {}, { htmx: { page: '/other' } }))).toEqual([])
  expect(messages(await guest.get('/other'))).toEqual(['Saved'])
})

test('only the latest 20 events wait', async () => {
  const { guest } = await serve((ctx) => Array.from({ length: 30 }, (_, n) => ctx.toast(String(n))))
  const shown = messages(await guest.post('/redirect', {}, { follow: true }))
  expect([shown.length, shown.at(-1)]).toEqual([20, '29'])
})

test('a failure takes back the toasts before it', async () => {
  const { guest } = await serve((ctx) => ctx.toast('Saved'))
  expect(messages(await guest.post('/failure', {}, { htmx: true }))).toEqual(['Failed'])
  expect(messages(await guest.get('/'))).toEqual([])
})

test('later stages get their own headers only when htmx 2 swaps', async () => {
  const { guest } = await serve((ctx) => {
    ctx.event('sample', { n: 2 }, { after: 'settle' })
    ctx.event('sample', { n: 1 }, { after: 'swap' })
  })
  const { headers } = await guest.post('/page', {}, htmx2())
  expect(headers.get('hx-trigger-after-swap')).toBe('{"sample":{"n":1}}')
  expect(headers.get('hx-trigger-after-settle')).toBe('{"sample":{"n":2}}')
  for (const response of [
    await guest.post('/page', {}, { htmx: true }),
    await guest.post('/nothing', {}, htmx2()),
  ]) {
    expect(response.headers.has('hx-trigger-after-swap')).toBe(false)
    expect(response.events.map(({ payload }) => payload)).toEqual([{ n: 1 }, { n: 2 }])
  }
})
