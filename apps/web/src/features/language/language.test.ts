import { afterAll, expect, test } from 'vitest'
import { startTestApp } from '../../testing.ts'

const app = await startTestApp()
afterAll(app.close)
const asking = (language: string, more = {}) => ({ headers: { 'accept-language': language, ...more } })

test.each([
  ['de-AT, en;q=0.5', 'Anmelden'],
  ['fr, de;q=0.1, en;q=0.2', 'Sign in'],
  ['ja', 'Sign in'],
  [';;q=x,*', 'Sign in'],
])('a browser that asks for %s reads "%s"', async (language, heading) => {
  expect((await app.client().get('/login', asking(language))).text).toContain(`<h1>${heading}</h1>`)
})

test('an error from before the session is translated too', async () => {
  const { text } = await app.client().post('/login', {}, asking('de', { 'sec-fetch-site': 'cross-site' }))
  expect(text).toContain('von einer anderen Website')
})

test("a choice beats the browser's, and follows a user to a browser without the cookie", async () => {
  const [guest, viewer] = [app.client(), await app.signInAs('viewer')]
  for (const client of [guest, viewer]) {
    for (const language of ['de', 'xx']) await client.post('/language', { language })
  }
  viewer.cookies.delete('language')
  for (const client of [guest, viewer])
    expect((await client.get('/', asking('en'))).text).toContain('<html lang="de"')
})

test('a time zone cookie that names no zone does no harm', async () => {
  const viewer = await app.signInAs('viewer')
  viewer.cookies.set('time_zone', 'Mars/Olympus')
  expect((await viewer.get('/dashboard')).status).toBe(200)
})
