import { expect, test } from 'vitest'
import { serveSite } from '../../../fixtures/site.tsx'
import { htmxOnly } from '../../web/middleware/index.ts'
import { anyone } from '../../web/routing/index.ts'
import { asciiUrl, type HtmxResponse, readHtmx } from './index.ts'

const read = (headers: Record<string, string>) => readHtmx(new Headers({ 'hx-request': 'true', ...headers }))

test('a request without the mark of htmx has no htmx values', () => {
  expect(readHtmx(new Headers({ 'hx-target': 'a' }))).toBeUndefined()
})

test('the headers of htmx 4 are decoded, and broken ones kept as they are', () => {
  expect(read({ 'hx-source': 'button#zo%C3%AB', 'hx-target': 'div#a#b', 'hx-prompt': '100%' })).toMatchObject(
    {
      version: 4,
      target: 'a#b',
      prompt: '100%',
      source: { tag: 'button', id: 'zoë' },
    },
  )
  expect(read({ 'hx-source': 'a', 'hx-target': 'main' })?.target).toBeUndefined()
})

test('the headers of htmx 2 are decoded only where it says so', () => {
  const headers = {
    'hx-trigger': 'a%20',
    'hx-trigger-name': 'q',
    'hx-target': 'main',
    'hx-prompt': '%E2%82%AC',
  }
  expect(read({ ...headers, 'hx-prompt-uri-autoencoded': 'true' })).toMatchObject({
    version: 2,
    type: 'partial',
    target: 'main',
    prompt: '€',
    source: { id: 'a%20', name: 'q' },
  })
})

test.each<[HtmxResponse, string, string]>([
  [{ pushUrl: '/ä' }, 'hx-push-url', '/%C3%A4'],
  [{ replaceUrl: false }, 'hx-replace-url', 'false'],
  [{ refresh: true }, 'hx-refresh', 'true'],
  [{ retarget: '#ä\r\n' }, 'hx-retarget', '#\\0000e4\\00000d\\00000a'],
  [{ reselect: '.a' }, 'hx-reselect', '.a'],
  [{ reswap: 'outerHTML swap:1ms' }, 'hx-reswap', 'outerHTML swap:1ms'],
  [
    { location: { path: '/a', target: '#b', push: false } },
    'hx-location',
    '{"target":"#b","path":"/a","push":"false"}',
  ],
])('%j is sent as %s', async (instructions, name, value) => {
  const { guest } = await serveSite((route) => {
    route.get('/page', anyone, (ctx) => ctx.render('x', instructions))
    route.get('/nothing', anyone, (ctx) => ctx.noContent(instructions))
  })
  for (const path of ['/page', '/nothing']) {
    expect((await guest.get(path, { htmx: true })).headers.get(name)).toBe(value)
    expect((await guest.get(path)).headers.has(name)).toBe(false)
  }
})

test('only htmx is told to stop polling', async () => {
  const { guest } = await serveSite((route) =>
    route.get('/poll', anyone, (ctx) => ctx.render('x', { stopPolling: true })),
  )
  expect((await guest.get('/poll', { htmx: true })).status).toBe(286)
  expect((await guest.get('/poll')).status).toBe(200)
})

test.each(['javascript:alert(1)', 'JS:alert(1)', 'data:text/html,x'])('nobody is sent to %s', (url) => {
  expect(() => asciiUrl(url)).toThrow('runs a script')
})

test('a route for htmx alone refuses a browser, or sends it to the page', async () => {
  const { guest } = await serveSite((route) => {
    route.get('/a', anyone, (ctx) => ctx.render('x'), { middleware: [htmxOnly()] })
    route.get('/b', anyone, (ctx) => ctx.render('x'), { middleware: [htmxOnly(() => '/')] })
  })
  expect((await guest.get('/a', { htmx: true })).text).toBe('x')
  expect((await guest.get('/a')).status).toBe(400)
  expect((await guest.get('/b')).location).toBe('/')
})
