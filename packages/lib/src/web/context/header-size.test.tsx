import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { rawRequest } from '../../../fixtures/middleware.ts'
import { serveSite } from '../../../fixtures/site.tsx'
import { requestLog, securityHeaders } from '../middleware/index.ts'
import { anyone, guests, signedIn } from '../routing/index.ts'

const serve = () =>
  serveSite(
    (route) => {
      route.get('/private/*', signedIn, (ctx) => ctx.render('Private'))
      route.get('/back', anyone, (ctx) => ctx.redirectBack('/'))
      route.get('/login', guests, (ctx) => ctx.render('Sign in'))
      route.get('/far', anyone, (ctx) => ctx.redirect(`https://example.com/?next=/${'a'.repeat(5000)}`))
      route.get('/saved/*', anyone, (ctx) => {
        ctx.toast('a'.repeat(1400)).success()
        const pushUrl = `/${'a'.repeat(2200)}`
        return ctx.url.endsWith('page') ? ctx.render('Saved', { pushUrl }) : ctx.noContent({ pushUrl })
      })
    },
    { middleware: [requestLog(), securityHeaders()] },
  )

/** The bytes that a proxy must hold before the body begins. */
async function headSize(url: string, headers: Record<string, string> = {}): Promise<number> {
  const { rawHeaders, statusMessage } = (await rawRequest(url, { headers })).resume()
  return `HTTP/1.1 000 ${statusMessage}\r\n${rawHeaders.join('..')}\r\n\r\n`.length
}

test('a link too long to come back to leads to the sign-in page, and then as near as fits', async () => {
  const { guest } = await serve()
  const next = async (path: string) => (await guest.get(path)).location
  expect(await next(`/private/a?q=${'a'.repeat(1980)}`)).toMatch(/^\/login\?next=.*a{1980}$/)
  expect(await next(`/private/a?q=${'界'.repeat(220)}`)).toBe('/login?next=%2Fprivate%2Fa')
  expect(await next(`/private/${'界'.repeat(220)}`)).toBe('/login')
})

test('no link of a visitor makes the headers of a redirect pass 4 KB', async () => {
  const { origin, signIn, log } = await serve()
  const cookie = `id=${(await signIn()).cookies.get('id')}`
  const letters = fc.tuple(fc.constantFrom(...'a&é界😀'), fc.integer({ min: 100, max: 1100 }))
  const property = fc.asyncProperty(letters, fc.constantFrom('', 'a?q='), async ([letter, count], start) => {
    const link = `/private/${start}${letter.repeat(count)}`
    const { href } = new URL(link, origin)
    const sizes = [
      await headSize(href),
      await headSize(`${origin}/private/a`, { 'hx-request': 'true', 'hx-current-url': href }),
      await headSize(`${origin}/back`, { referer: href }),
      await headSize(`${origin}/login?next=${encodeURIComponent(link)}`, { cookie }),
    ]
    expect(Math.max(...sizes)).toBeLessThanOrEqual(4096)
  })
  await fc.assert(property, { seed: 1, numRuns: 60 })
  expect(log()).not.toContain('proxy_buffer_size')
})

test.each(['page', 'nothing'])('events make way for other headers, in an answer of %s', async (kind) => {
  const { origin, guest } = await serve()
  expect(await headSize(`${origin}/saved/${kind}`, { 'hx-request': 'true' })).toBeLessThanOrEqual(4096)
  expect((await guest.get(`/saved/${kind}`, { htmx: true })).toasts).toHaveLength(1)
})

test("an app's own long headers are sent whole, and the log names the cure", async () => {
  const { guest, log } = await serve()
  expect((await guest.get('/far')).location).toMatch(/a{5000}$/)
  await expect.poll(log).toMatch(/"path":"\/far".*proxy_buffer_size/)
})
