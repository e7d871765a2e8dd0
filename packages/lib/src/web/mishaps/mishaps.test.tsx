import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { formData } from '../../../fixtures/form-browser.ts'
import { formIn } from '../../../fixtures/records/site.tsx'
import { serveSite } from '../../../fixtures/site.tsx'
import { HttpError } from '../../base/errors.ts'
import { defineForm, Form, field } from '../forms/index.ts'
import { bodyLimit, csrfToken } from '../middleware/index.ts'
import { anyone, signedIn } from '../routing/index.ts'
import { readStamp, writeStamp } from './stamp.ts'

const entry = defineForm({
  title: field.text({ required: true }),
  body: field.textarea(),
  urgent: field.checkbox({ initial: true }),
  steps: field.rows({ step: field.text() }),
  pin: field.password(),
  login: field.group({ user: field.text(), secret: field.password() }),
  file: field.file(),
  after: field.text({ initial: 'as drawn' }),
})
const browser = { headers: { 'upgrade-insecure-requests': '1' } }
const typed = {
  title: 'Half <done>',
  body: 'one\ntwo',
  urgent: [],
  'steps.0.step': 'first',
  pin: 'tiger',
  'login.secret': 'tiger',
}

async function open({ tokens = false, save = async () => {} } = {}) {
  const saved = []
  const site = await serveSite(
    (route) => {
      route.get('/login', anyone, (ctx) => ctx.render('Sign in'))
      route.get('/as/:id', anyone, (ctx) =>
        ctx.session.signIn(Number(ctx.hono.req.param('id'))).then(() => ctx.noContent()),
      )
      route.get('/out', anyone, (ctx) => ctx.session.destroy().then(() => ctx.noContent()))
      route.get('/kept', anyone, (ctx) =>
        ctx.json([ctx.session.get('drafts'), ctx.session.get('sent'), ctx.session.get('heldPage')]),
      )
      route.get('/entries', signedIn, (ctx) => ctx.render('List'))
      const page = (ctx, form, status = 200) => ctx.render(<Form form={form} action="/entries" />, { status })
      route.get('/entries/new', signedIn, (ctx) => page(ctx, entry.fill()))
      route.get('/cached', signedIn, (ctx) => page(ctx, entry.fill()), { etag: true })
      for (const path of ['/entries', '/entries/new'] as const) {
        route.post(path, signedIn, async (ctx) => {
          const form = await entry.bind(ctx)
          if (!form.valid) return page(ctx, form, 422)
          await save()
          saved.push(form.data.title)
          ctx.toast('Saved.')
          return ctx.redirect('/entries')
        })
      }
    },
    { middleware: [bodyLimit(2_000_000), tokens && csrfToken()] },
  )
  const user = await site.signIn()
  const form = await formIn(await user.get('/entries/new'))
  return { ...site, user, form, saved }
}

const multipart = (fields, file?) =>
  formData([
    ...Object.entries(fields).flatMap(([name, values]) => [values].flat().map((value) => [name, value])),
    ...(file
      ? [
          ['file', file],
          ['after', 'typed'],
        ]
      : []),
  ])

describe('when the session has ended', () => {
  test.each([
    ['a plain form', {}, (fields) => fields, browser],
    ['a form with a file', {}, (fields) => multipart(fields, new File(['x'], 'a.txt')), browser],
    ['a form with a CSRF token', { tokens: true }, (fields) => fields, browser],
    [
      'a form that htmx sends',
      {},
      (fields) => fields,
      { headers: { 'hx-request': 'true', 'hx-source': 'form' } },
    ],
  ])(
    '%s is there again after signing in, once and without its passwords',
    async (_, options, encode, request) => {
      const { user, form, saved } = await open(options)
      await user.get('/out')
      const { location } = await user.post('/entries', encode({ ...form, after: [], ...typed }), request)
      expect(location).toBe('/login?next=%2Fentries%2Fnew')
      expect((await user.get(location)).toasts).toMatchObject([
        { message: expect.stringContaining('session has ended'), timeout: 0 },
      ])
      expect((await user.get('/kept')).text).toMatch(/^(?!.*tiger).*Half/)

      await user.get('/as/1')
      await user.get('/entries')
      await user.get('/entries/new', { htmx: { target: 'other' } })
      const page = await user.get('/entries/new')
      const { urgent, ...again } = await formIn(page)
      expect(again).toMatchObject({
        title: ['Half <done>'],
        body: ['one\r\ntwo'],
        'steps.0.step': ['first'],
        pin: [''],
      })
      expect([urgent, saved]).toEqual([undefined, []])
      expect(page.text).toMatch(/data-unsaved.*It is not saved yet/)
      expect((await formIn(await user.get('/entries/new'))).title).toEqual([''])
    },
  )

  test('another user gets none of it, and it is dropped', async () => {
    const { user, form } = await open()
    await user.get('/out')
    await user.post('/entries', { ...form, ...typed }, browser)
    await user.get('/as/2')
    expect((await user.get('/entries/new')).text).not.toContain('Half')
    expect((await user.get('/kept')).text).not.toContain('Half')
  })

  test('a form that one user opened is not saved in the name of the next', async () => {
    const { user, form, saved } = await open()
    const send = () => user.post('/entries', { ...form, ...typed }, browser)
    await user.get('/as/2')
    const { status, text } = await send()
    expect([status, saved]).toEqual([409, []])
    expect(text).toMatch(/Another user has signed in.*href="\/entries\/new"/)
    await user.get('/as/1')
    expect([(await send()).status, saved]).toEqual([303, ['Half <done>']])
  })

  test('input past the limit is not promised, and a program leaves nothing', async () => {
    const { user, guest, form } = await open()
    await user.get('/out')
    const { toasts } = await user.post(
      '/entries',
      { ...form, body: 'x'.repeat(100_001) },
      { ...browser, follow: true },
    )
    expect(toasts).toMatchObject([{ message: 'Your session has ended. Sign in again.' }])
    expect((await guest.post('/entries', { ...form, ...typed })).location).toBe('/login')
    expect(guest.cookies.size).toBe(0)
  })

  test('guests at one address can store only so much', async () => {
    const { guest, form } = await open()
    const kept = []
    for (let tries = 0; tries < 7; tries++) {
      guest.cookies.clear()
      await guest.post('/entries', { ...form, body: 'x'.repeat(90_000) }, browser)
      kept.push((await guest.get('/kept')).text.includes('xxx'))
    }
    expect(kept).toEqual([true, true, true, true, true, false, false])
  })

  test('a token from before signing in again saves nothing, and costs no input', async () => {
    const { user, form, saved } = await open({ tokens: true })
    await user.get('/as/1')
    const page = await user.post('/entries', { ...form, ...typed }, { ...browser, follow: true })
    expect([saved, page.toasts[0].level, (await formIn(page)).title]).toEqual([[], 'error', ['Half <done>']])
  })
})

describe('a form that is sent twice', () => {
  test('is saved once, while the first is at work and after it', async () => {
    const [entered, release] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()]
    const { user, form, saved } = await open({
      save() {
        entered.resolve()
        return release.promise
      },
    })
    const send = () =>
      user.post('/entries', multipart({ ...form, after: [], ...typed }, new File(['x'], 'a.txt')))
    const first = send()
    await entered.promise
    const others = [send(), send()]
    await user.get('/entries')
    release.resolve()
    const answers = [...(await Promise.all([first, ...others])), await send()]
    expect(answers.map(({ location }) => location)).toEqual(Array(4).fill('/entries'))
    expect([saved, (await user.get('/entries')).toasts.length]).toEqual([['Half <done>'], 1])
    expect((await user.get('/kept')).text).not.toMatch(/Half|tiger/)
  })

  test('is saved again with other input, from a new page, or without a stamp', async () => {
    const { user, form, saved } = await open()
    const fresh = await formIn(await user.get('/entries/new'))
    for (const fields of [
      { ...form, title: 'A' },
      { ...form, title: 'B' },
      { ...fresh, title: 'B' },
      { title: 'C' },
      { title: 'C' },
    ])
      await user.post('/entries', fields)
    expect(saved.join('')).toBe('ABBCC')
  })

  test('is tried again after a failure', async () => {
    let tries = 0
    const { user, form, saved } = await open({
      async save() {
        if (tries++ === 0) throw new Error('down')
      },
    })
    const send = async () => (await user.post('/entries', { ...form, title: 'A' })).status
    expect([await send(), await send(), saved]).toEqual([500, 303, ['A']])
  })
})

test('a refused form is at its own address in the history, with scripts and without', async () => {
  const { user, form } = await open()
  const withScripts = await user.post('/entries', { ...form, body: 'kept' }, browser)
  expect([withScripts.status, withScripts.text]).toEqual([
    422,
    expect.stringContaining('data-address="/entries/new"'),
  ])

  const { status, location } = await user.post('/entries', { ...form, body: 'kept', _noscript: '' }, browser)
  expect([status, location]).toEqual([303, '/entries/new'])
  const [, , { page }] = JSON.parse((await user.get('/kept')).text)
  expect(page + Buffer.from(page, 'base64')).not.toContain('<form')
  const held = await user.get(location)
  expect([held.status, held.headers.get('cache-control'), (await formIn(held)).body]).toEqual([
    422,
    'no-store',
    ['kept'],
  ])
  expect((await user.get(location)).status).toBe(200)
})

test('a conflict that the handler throws is told on the form, and stays a 409 for a program', async () => {
  const { user, form } = await open({ save: () => Promise.reject(new HttpError(409, 'The last one stays.')) })
  const page = await user.post('/entries', { ...form, ...typed }, { ...browser, follow: true })
  expect([page.toasts[0].message, (await formIn(page)).title]).toEqual([
    'The last one stays.',
    ['Half <done>'],
  ])
  expect((await user.post('/entries', { ...form, ...typed })).status).toBe(409)
})

test('a body that is too large costs only what stands after its file', async () => {
  const { user, form } = await open()
  const body = multipart({ ...form, after: [], ...typed }, new File([new Uint8Array(2_100_000)], 'big'))
  const page = await user.post('/entries', body, { ...browser, follow: true })
  expect(page.toasts[0].message).toContain('2 MB')
  expect(await formIn(page)).toMatchObject({ title: ['Half <done>'], after: ['as drawn'] })
})

test('saving leads back to the view of the list that the form was opened from, and to no other place', async () => {
  const { user, origin } = await open()
  async function after(url, referer = '') {
    const form = await formIn(await user.get(url, { headers: { referer: origin + referer } }))
    return (await user.post('/entries/new', { ...form, title: 'A' })).location
  }
  expect(await after('/entries/new', '/entries?q=lynx&page=2')).toBe('/entries?q=lynx&page=2')
  expect(await after('/entries/new?back=%2Fentries%3Fq%3Dlynx')).toBe('/entries?q=lynx')
  expect(await after('/entries/new', '/other?q=lynx')).toBe('/entries')
  expect(await after('/entries/new?back=%2F%2Fexample.org%2Fentries%3Fq')).toBe('/entries')
})

test('a page with an ETag has no stamp, and so stays the same', async () => {
  const { user } = await open()
  const { headers } = await user.get('/cached')
  expect((await user.get('/cached', { headers: { 'if-none-match': headers.get('etag') } })).status).toBe(304)
})

test('a stamp reads as it was written, and any other text as none or as a local page', async () => {
  const stamp = {
    nonce: 'n',
    userId: 7,
    form: 'f',
    page: '/a?b=%C3%A9',
    from: undefined,
    keys: ['größe', 'a b'],
  }
  expect(readStamp(new Map([['_form', writeStamp(stamp)]]))).toEqual(stamp)
  const forged = fc.oneof(
    fc.jsonValue(),
    fc.array(fc.oneof(fc.string({ unit: 'binary' }), fc.webUrl()), { minLength: 5 }),
  )
  const property = fc.property(forged, (value) => {
    const read = readStamp(new Map([['_form', Buffer.from(JSON.stringify(value)).toString('base64url')]]))
    expect(read?.page ?? '/').toMatch(/^\/(?!\/)/)
  })
  await fc.assert(property, { seed: 1 })
})

test('of several forms of one definition, only the one that was sent gets its input back', async () => {
  const [line, remark] = [
    defineForm({ id: field.hidden(), count: field.text() }),
    defineForm({ text: field.text() }),
  ]
  let ids = ['1', '2', '3']
  const site = await serveSite((route) => {
    route.get('/lines', signedIn, (ctx) =>
      ctx.render(
        [...ids.map((id) => line.fill({ id })), remark.fill(), remark.fill()].map((form) => (
          <Form form={form} />
        )),
      ),
    )
    route.post('/lines', signedIn, () => Promise.reject(new HttpError(409)))
  })
  const user = await site.signIn()
  const { _form } = await formIn(await user.get('/lines'))
  await user.post('/lines', { _form: _form[1], id: '2', count: 'nine' }, browser)
  await user.post('/lines', { _form: _form[4], text: 'last' }, browser)
  ids = ['2', '3']
  expect(await formIn(await user.get('/lines'))).toMatchObject({
    id: ['2', '3'],
    count: ['nine', ''],
    text: ['', 'last'],
  })
})

test('a form without a stamp is sent back only if it is a bare button', async () => {
  const site = await serveSite((route) =>
    route.post('/act', anyone, () => Promise.reject(new HttpError(409))),
  )
  const from = { headers: { ...browser.headers, referer: `${site.origin}/` } }
  expect((await site.guest.post('/act', { text: 'typed' }, from)).status).toBe(409)
  expect((await site.guest.post('/act', {}, from)).location).toBe('/')
})

test('a download tells the page that stays open, also after a redirect', async () => {
  const headers = { 'content-disposition': 'attachment' }
  const { guest } = await serveSite((route) =>
    route.get('/file', anyone, (ctx) => ctx.respond('a', { headers })),
  )
  await guest.get('/', browser)
  await guest.get('/file')
  expect(guest.cookies.size).toBe(0)
  await guest.get('/file', browser)
  expect([...guest.cookies.keys()]).toEqual(['form_answered'])
})
