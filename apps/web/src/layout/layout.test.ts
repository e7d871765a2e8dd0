import { afterAll, expect, test } from 'vitest'
import { startTestApp } from '../testing.ts'

const app = await startTestApp({ APP_NAME: '“Östlich”', APP_COLOR: '0f766e', SERVER_BASE_PATH: '/crm' })
afterAll(app.close)

const crumbsIn = ({ text }) =>
  [...text.matchAll(/<li class="breadcrumb-item.*?>(?:<a href="(.*?)">)?(.*?)</g)].map(([, url, label]) => [
    label,
    url,
  ])

test('one colour and one name make both themes and the logo', async () => {
  const { text } = await app.client().get('/login')
  expect(text).toMatch(
    /:not\(\[data-bs-theme=dark\]\)\{--accent:#0f766e;.*\[data-bs-theme=dark\]\{--accent:#/,
  )
  const logo = await fetch(new URL(/rel="icon" href="(.*?)"/.exec(text)[1], app.url))
  expect(await logo.text()).toMatch(/fill="#0f766e".*>Ö</)
})

test("the frame's icons are in one file that browsers keep, and others are in the page", async () => {
  const { text } = await (await app.signInAs('admin')).get('/users')
  const uses = [...text.matchAll(/<use href="(.*?)#(.*?)"/g)]
  expect(uses.map(([, , name]) => name)).toEqual(expect.arrayContaining(['list', 'people']))
  expect(new Set(uses.map(([, file]) => file)).size).toBe(1)
  const sprite = await fetch(new URL(uses[0][1], app.url))
  expect(sprite.headers.get('cache-control')).toContain('immutable')
  const symbols = await sprite.text()
  for (const [, , name] of uses) expect(symbols).toMatch(new RegExp(`<symbol id="${name}"[^>]*><path`))
  expect(text).toMatch(/bi-plus-lg"[^>]*><path/)
})

test('a colour or a logo that is none stops the start', async () => {
  await expect(startTestApp({ APP_COLOR: 'teal' })).rejects.toThrow('six hex digits')
  await expect(startTestApp({ APP_LOGO: 'nothing.png' })).rejects.toThrow('static/ has no such file')
})

test('signing in has no menu around it', async () => {
  const guest = app.client()
  expect((await guest.get('/login')).text).not.toContain('id="nav"')
  expect((await guest.get('/')).text).toContain('id="nav"')
})

test('a page below an item of the menu has breadcrumbs, which keep the view of the list', async () => {
  const admin = await app.signInAs('admin')
  const page = await admin.get(`/users/${admin.user.id}`, { headers: { referer: `${app.url}/users?q=adm` } })
  expect(crumbsIn(page)).toEqual([
    ['Users', '/crm/users?q=adm'],
    [admin.user.username, undefined],
  ])
  expect(crumbsIn(await admin.get('/users'))).toEqual([])
})
