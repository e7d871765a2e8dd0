import { createApi, endpoint } from '@hagg/lib/api'
import { defineForm } from '@hagg/lib/forms'
import { anyone, createApp } from '@hagg/lib/routing'
import { apiClient } from '@hagg/lib/testing/api'
import * as fc from 'fast-check'
import { afterAll, afterEach, describe, expect, test } from 'vitest'
import { goodStore, meanwhile, startShop } from './shop.fixture.ts'

const app = await startShop()
afterAll(app.close)
afterEach(() => {
  meanwhile.run = async () => {}
})

let count = 0
/** A new team, with its owner's client. */
async function open() {
  const user = await app.createUser(`keeper-${++count}`)
  const team = await app.deps.teams.create({ name: `shop-${count}` }, user)
  const client = await apiClient(app, user)
  const goods = `/api/v1/t/${team.slug}/goods`
  const add = async (values) => {
    const { status, body } = await client.post(goods, values)
    expect(status, JSON.stringify(body)).toBe(201)
    return { ...body, url: `${goods}/${body.id}` }
  }
  return { user, team, client, goods, add, store: goodStore(app.deps.db).of(team) }
}

/** Has this happen once, while the next body is being checked. */
function onceMeanwhile(action) {
  meanwhile.run = async () => {
    meanwhile.run = async () => {}
    await action()
  }
}

describe('values', () => {
  test('each comes back as it was sent, in any language, and a column that is not listed never does (seed 17)', async () => {
    const { client, goods } = await open()
    const maybe = (one) => fc.option(one, { freq: 6 })
    const day = fc.date({ min: new Date('1002-01-01'), max: new Date('9998-01-01'), noInvalidDate: true })
    const values = fc.record({
      name: fc.uuid().map((text) => text.slice(-12)),
      note: maybe(fc.constantFrom('Zoë 日本 🎉', '<b>"x"</b>', '007', 'null')),
      stock: fc.maxSafeInteger(),
      listed: fc.boolean(),
      weight: maybe(
        fc.oneof(
          fc.constant(1.234),
          fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
        ),
      ),
      price: maybe(
        fc.oneof(
          fc.constant('1.500'),
          fc.bigInt(1n, 10n ** 15n - 1n).map((n) => `-${n}.025`),
        ),
      ),
      serial: maybe(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(String)),
      from: maybe(day.map((date) => date.toJSON().slice(0, 10))),
      seenAt: maybe(day.map((date) => date.toJSON())),
      meta: fc.constantFrom(
        null,
        'text',
        '',
        '{"a":1}',
        0,
        false,
        [],
        {},
        { '': 1 },
        { a: [1, { b: null }] },
      ),
    })
    for (const [at, sent] of (await fc.sample(values, { seed: 17, numRuns: 60 })).entries()) {
      const made = await client.post(goods, sent, { 'accept-language': at % 2 ? 'de' : 'en' })
      const rest = { state: 'draft', until: null, keeper: null, keeperId: null, partOfId: null, fits: [] }
      expect(made.body).toEqual({ ...sent, ...rest, id: expect.any(Number) })
      const read = await client.get(made.headers.get('location'))
      expect([read.body, read.headers.get('etag')]).toEqual([made.body, made.headers.get('etag')])
    }
  })

  test('one of another type is refused at its field', async () => {
    const { client, goods, store } = await open()
    const wrong = {
      name: [7, true, ['a'], { a: 1 }, null, '', 'x'.repeat(21), 'a\nb'],
      note: [7, false],
      state: ['Live', '', 1, null],
      stock: ['7', 1.5, null, 2 ** 53, true],
      listed: ['true', 1, 'on', null],
      weight: ['1.5', ''],
      price: [1.5, '1,5', '1e3', '', '1.2345', ' 1'],
      serial: [1, '1.0', '9223372036854775808'],
      from: ['2030-02-30', '15.1.2030', '', 20300115],
      seenAt: ['2030-01-15T09:30:00', '2030-01-15', '2030-02-30T09:30:00Z', 0],
      keeperId: ['1', 'keeper-1', 999_999, [1]],
      fits: [1, ['1'], [null], null, [999_999]],
      cost: ['1'],
      teamId: [1],
      id: [1],
      _intent: ['validate'],
      ['__proto__']: [{}],
    }
    for (const [key, values] of Object.entries(wrong)) {
      for (const value of values) {
        const { status, body } = await client.post(goods, { name: 'Right', [key]: value })
        expect([key, value, status, Object.keys(body.errors ?? {})]).toEqual([key, value, 422, [key]])
      }
    }
    expect((await client.post(goods, { name: 7, note: 'a\0', price: 1, state: 'x' })).body.errors).toEqual({
      name: ['Send a string.'],
      note: ['This contains characters that are not allowed.'],
      price: ['Send a string or null, such as "12".'],
      state: ['Send one of "draft", "live".'],
    })
    expect(await store.list()).toEqual([])
  })

  test('a new row gets the defaults; a PATCH keeps what it leaves out, and null clears', async () => {
    const { client, add, user, store } = await open()
    const other = await add({ name: 'Other' })
    expect(other).toMatchObject({ state: 'draft', stock: 5, listed: true })
    const { url, ...good } = await add({ name: 'Lamp', note: 'Old', keeperId: user.id, fits: [other.id] })
    await store.update(good.id, { name: ' No form would take this name ' })
    const kept = { ...good, name: ' No form would take this name ' }
    expect((await client.patch(url, {})).body).toEqual(kept)
    expect((await client.patch(url, { note: null, seenAt: '2030-01-15T10:30:00+01:00' })).body).toEqual({
      ...kept,
      note: null,
      seenAt: '2030-01-15T09:30:00.000Z',
    })
    expect((await client.patch(url, { keeperId: null, fits: [] })).body).toMatchObject({
      keeper: null,
      fits: [],
    })
    expect((await client.patch(url, { name: null })).body.errors).toEqual({ name: ['Fill in this field.'] })
  })

  test("the form's rules hold: across fields, read-only, unique, and only the team's own rows", async () => {
    const [{ client, add, goods }, theirs] = [await open(), await open()]
    const { url, ...good } = await add({ name: 'Lamp', from: '2030-02-01', state: 'live', price: '1' })
    const foreign = await theirs.add({ name: 'Lamp' })
    // A reference is never taken for a name.
    await add({ name: String(foreign.id) })
    const errors = async (changes) => (await client.patch(url, changes)).body.errors
    expect(await errors({ until: '2030-01-01' })).toEqual({ until: ['This is before the start.'] })
    expect(await errors({ price: '2', id: 99_999 })).toEqual({
      price: ['This cannot be set.'],
      id: ['This cannot be set.'],
    })
    expect((await client.patch(url, { ...good, note: 'Sent back whole' })).status).toBe(200)
    expect((await client.post(goods, { name: 'Lamp' })).body.errors).toEqual({
      name: ['Another entry has this value.'],
    })
    const none = ['There is no such entry.']
    expect(await errors({ partOfId: foreign.id, fits: [foreign.id], keeperId: theirs.user.id })).toEqual({
      partOfId: none,
      fits: none,
      keeperId: none,
    })
  })

  test('two changes that are each valid cannot break a rule together', async () => {
    const { client, add, store } = await open()
    const { url, id } = await add({ name: 'Lamp' })
    onceMeanwhile(() => store.update(id, { from: '2030-02-01' }))
    expect((await client.patch(url, { until: '2030-01-01' })).status).toBe(409)
    expect((await store.find(id)).until).toBeNull()
  })

  test('a rule about the row and a row that refers to it both keep it', async () => {
    const { client, add } = await open()
    const { url, id } = await add({ name: 'Lamp' })
    const part = await add({ name: 'Bulb', partOfId: id, listed: false })
    expect((await client.delete(url)).status).toBe(403)
    await client.patch(url, { listed: false })
    expect((await client.delete(url)).body).toMatchObject({
      status: 409,
      detail: expect.stringContaining('goods'),
    })
    for (const one of [part.url, url]) expect((await client.delete(one)).status).toBe(204)
  })
})

test('a role or a team that is lost counts from the next request', async () => {
  const { team, goods } = await open()
  const user = await app.createUser('helper', 'superuser')
  const [client, reader] = [await apiClient(app, user), await apiClient(app, user, ['good:list'])]
  const statuses = async () => [(await client.get(goods)).status, (await client.post(goods, {})).status]
  expect(await statuses()).toEqual([404, 404])
  await app.deps.teams.setRole(team, user.id, 'admin', 'app')
  expect([...(await statuses()), (await reader.post(goods, {})).status]).toEqual([200, 422, 403])
  await app.deps.teams.setRole(team, user.id, 'member', 'app')
  expect(await statuses()).toEqual([200, 403])
  await app.deps.teams.remove(team, user.id, 'app')
  expect(await statuses()).toEqual([404, 404])
})

describe('a list', async () => {
  const { client, add, goods, user } = await open()
  const a = await add({
    name: 'Émile',
    price: '10',
    state: 'live',
    weight: 1.5,
    seenAt: '2030-01-15T09:30:00Z',
  })
  await add({ name: 'apple', price: '9.5', listed: false, serial: '9007199254740993', keeperId: user.id })
  await add({ name: 'Zebra', from: '2030-03-01', stock: 0, fits: [a.id], seenAt: '2030-01-15T09:30:01Z' })

  test.each([
    ['', 'Zebra apple Émile'],
    ['dir=asc', 'Émile apple Zebra'],
    ['sort=name', 'apple Émile Zebra'],
    ['sort=price&dir=desc', 'Émile apple Zebra'],
    ['sort=keeperId', 'Émile Zebra apple'],
    ['q=EMI', 'Émile'],
    ['q=', 'Zebra apple Émile'],
    ['sort=id', 'Émile apple Zebra'],
    ['is_state=draft&sort=name', 'apple Zebra'],
    ['is_listed=false', 'apple'],
    ['is_stock=0', 'Zebra'],
    ['is_weight=1.50', 'Émile'],
    ['is_serial=9007199254740993', 'apple'],
    ['from_price=9.5&until_price=9.999', 'apple'],
    ['has_price=false', 'Zebra'],
    ['from_from=2030-03-01', 'Zebra'],
    ['until_seenAt=2030-01-15T10:30:00%2B01:00', 'Émile'],
    [`is_keeperId=${user.id}`, 'apple'],
    [`is_fits=${a.id}`, 'Zebra'],
  ])('?%s gives %s, one at a time from either end', async (query, names) => {
    const seen = []
    for (let next = ''; next !== null; ) {
      const { body } = await client.get(`${goods}?${query}&limit=1&after=${next}`)
      seen.push(...body.items.map(({ name }) => name))
      next = body.next
    }
    const back = []
    for (let previous = 'end'; previous !== null; ) {
      const { body } = await client.get(`${goods}?${query}&limit=1&before=${previous}`)
      back.unshift(...body.items.map(({ name }) => name))
      previous = body.previous
    }
    expect([seen.join(' '), back.join(' ')]).toEqual([names, names])
  })

  test.each([
    ...'state=live page=2 limit=0 limit=101 limit=x sort=cost dir=up is_state=gone is_listed=1'.split(' '),
    ...'is_stock=1.5 from_price=1,5 from_price=1.2345 from_from=2030-02-30 until_seenAt=2030-02-30T00:00:00Z'.split(
      ' ',
    ),
    ...[
      'is_state=',
      'is_keeperId=',
      'from_price=',
      'q=%00',
      'q=a&q=b',
      'is_listed=constructor',
      `q=${'x'.repeat(201)}`,
    ],
  ])('?%s is refused by its name', async (query) => {
    const { status, body } = await client.get(`${goods}?${query}`)
    expect([status, Object.keys(body.errors)]).toEqual([400, [query.split('=')[0]]])
  })

  test('a cursor is for one order', async () => {
    const { next } = (await client.get(`${goods}?sort=name&limit=1`)).body
    for (const query of [`sort=price&after=${next}`, 'before=nonsense', `sort=name&after=${next}&before=end`])
      expect((await client.get(`${goods}?${query}`)).status).toBe(400)
  })
})

describe('ETags', () => {
  test('a GET is answered with 304 until something changes', async () => {
    const { client, add, goods } = await open()
    const { url } = await add({ name: 'Lamp' })
    for (const [at, path] of [url, goods].entries()) {
      const known = { 'if-none-match': `"other", W/${(await client.get(path)).headers.get('etag')}` }
      expect((await client.get(path, known)).status).toBe(304)
      await client.patch(url, { stock: at })
      expect((await client.get(path, known)).status).toBe(200)
    }
  })

  test('of several changes to one state, one is made, and a stale deletion is not', async () => {
    const { client, add } = await open()
    const { url } = await add({ name: 'Lamp', listed: false })
    const stale = { 'if-match': (await client.get(url)).headers.get('etag') }
    const answers = await Promise.all([6, 7, 8, 9].map((stock) => client.patch(url, { stock }, stale)))
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 412, 412, 412])
    const winner = answers.find(({ status }) => status === 200)
    expect((await client.get(url)).body).toEqual(winner.body)
    for (const headers of [stale, { 'if-match': '' }])
      expect((await client.delete(url, headers)).status).toBe(412)
    expect((await client.delete(url, { 'if-match': winner.headers.get('etag') })).status).toBe(204)
  })

  test('a change between the check and the write is noticed', async () => {
    const { client, add, store } = await open()
    const { url, id } = await add({ name: 'Lamp' })
    onceMeanwhile(() => store.update(id, { note: 'Theirs' }))
    const etag = (await client.get(url)).headers.get('etag')
    expect((await client.patch(url, { note: 'Mine' }, { 'if-match': etag })).status).toBe(412)
    expect((await client.patch(url, { note: 'Mine' }, { 'if-match': '*' })).status).toBe(200)
  })
})

describe('an Idempotency-Key', () => {
  const key = { 'idempotency-key': 'first' }

  test('gets the first answer again, for the same request of the same token', async () => {
    const { client, goods, user, store } = await open()
    expect((await client.post(goods, {}, key)).status).toBe(422)
    const [first, again] = [
      await client.post(goods, { name: 'Lämp' }, key),
      await client.post(goods, { name: 'Lämp' }, key),
    ]
    const parts = ({ status, text, headers }) => [status, text, headers.get('location'), headers.get('etag')]
    expect(parts(again)).toEqual(parts(first))
    expect([first, again].map(({ headers }) => headers.get('idempotent-replayed'))).toEqual([null, 'true'])
    expect((await client.post(goods, { name: 'Other' }, key)).body.detail).toContain('another request')
    expect((await client.post(goods, {}, { 'idempotency-key': 'x'.repeat(256) })).status).toBe(400)
    expect(await store.list()).toHaveLength(1)
    expect((await (await apiClient(app, user)).post(goods, { name: 'Other' }, key)).status).toBe(201)
    for (const _ of [1, 2])
      expect((await client.post('/api/v1/ratings', { stars: 1 }, { 'idempotency-key': '2' })).status).toBe(
        204,
      )
  })

  test('stays taken after a fault, which may have come after the write', async () => {
    const { client } = await open()
    const order = { address: { city: 'Longer than its output takes' }, lines: [{ count: 1 }] }
    await client.post('/api/v1/orders', order, key)
    const { status, headers } = await client.post('/api/v1/orders', order, key)
    expect([status, headers.get('idempotent-replayed')]).toEqual([500, 'true'])
  })

  test('holds off a repeat while the first is at work, and is forgotten after a day', async () => {
    const { client, goods, store } = await open()
    let during: unknown
    onceMeanwhile(async () => (during = await client.post(goods, { name: 'Lamp' }, key)))
    const { id } = (await client.post(goods, { name: 'Lamp' }, key)).body
    expect([during.status, during.headers.get('retry-after')]).toEqual([409, '1'])
    await store.delete(id)
    await app.deps.api.sweep()
    expect((await client.post(goods, { name: 'Lamp' }, key)).body.id).toBe(id)
    const answers = app.deps.features.list.find(({ name }) => name === 'api').tables[1]
    await app.deps.db.update(answers).set({ createdAt: new Date(Date.now() - 25 * 3_600_000) })
    await app.deps.api.sweep()
    expect((await client.post(goods, { name: 'Lamp' }, key)).body.id).toBeGreaterThan(id)
  })
})

test('a route of your own reads a form strictly, and gives only what its output lists', async () => {
  const { client } = await open()
  const order = { address: { city: 'Graz' }, lines: [{ count: 1 }, { count: 2 }] }
  expect(await client.post('/api/v1/orders', order)).toMatchObject({
    status: 201,
    text: '{"city":"Graz","total":3}',
  })
  const errors = async (path, json) =>
    Object.keys((await client.post(`/api/v1/${path}`, json)).body.errors).sort()
  expect(await errors('orders', {})).toEqual(['address.city', 'lines'])
  expect(
    await errors('orders', { address: { city: 7, zip: 1 }, lines: [{ count: 0 }, { count: '1' }] }),
  ).toEqual(['address.city', 'address.zip', 'lines.0.count', 'lines.1.count'])
  expect(await errors('ratings', { stars: 6, text: null })).toEqual(['stars', 'text'])
  expect(
    (await client.post('/api/v1/orders', { ...order, address: { city: 'Longer than ten' } })).status,
  ).toBe(500)
})

test("a schema's dates, 64-bit integers and named parts are in the answer as in the document", async () => {
  const { client } = await open()
  expect((await client.get('/api/v1/times')).body).toEqual({
    first: { at: '1970-01-01T00:00:00.000Z', serial: '1152921504606846976' },
  })
  expect(app.deps.api.document().components.schemas.Moment.properties).toMatchObject({
    at: { format: 'date-time' },
    serial: { format: 'int64' },
  })
})

test.each([
  ['must begin with /api/', (route) => route.get('/v1/things', anyone, () => new Response())],
  [
    'would clear',
    (route) =>
      route.patch(
        '/api/v1/things',
        anyone,
        endpoint({ summary: '', input: defineForm({}) }, () => {}),
      ),
  ],
])('a route that %s stops the start', (cause, api) => {
  const features = { list: [{ name: 'things', api }], depsOf: () => app.deps }
  const [tokens, answers] = app.deps.features.list.find(({ name }) => name === 'api').tables
  const { routes } = createApi(
    { ...app.deps, features },
    { tables: { tokens, answers }, rate: { perMinute: 0 } },
  )
  expect(() => createApp({ routes: { routes } })).toThrow(
    new RegExp(`things of the feature "things" .*${cause}`),
  )
})

test.each([{ accept: 'text/html' }, { 'hx-request': 'true' }, { accept: 'application/xml' }])(
  'each error is a problem, also with %o',
  async (headers) => {
    const { client, goods } = await open()
    const json = { 'content-type': 'application/json' }
    for (const [status, method, path, options = {}] of [
      [404, 'GET', '/api'],
      [404, 'POST', '/api/v2/none'],
      [404, 'GET', `${goods}/x`],
      [405, 'PUT', goods],
      [401, 'GET', goods, { headers: { authorization: '' } }],
      [403, 'GET', '/api/v1/users'],
      [400, 'POST', goods, { headers: json, body: '{"name":' }],
      [400, 'POST', goods, { json: [] }],
      [400, 'POST', '/api/v1/zod', { headers: json, body: '{' }],
      [415, 'POST', goods, { body: new URLSearchParams({ name: 'Lamp' }) }],
      [413, 'POST', goods, { json: { note: 'x'.repeat(2_000_000) } }],
      [500, 'GET', '/api/v1/broken'],
    ]) {
      const answer = await client.request(method, path, {
        ...options,
        headers: { ...headers, ...options.headers },
      })
      expect([answer.status, answer.headers.get('content-type')]).toEqual([
        status,
        'application/problem+json',
      ])
      expect(answer.body).toMatchObject({
        status,
        type: 'about:blank',
        requestId: answer.headers.get('x-request-id'),
      })
      expect(answer.text).not.toContain('secret cause')
      if (status === 405) expect(answer.headers.get('allow')).toBe('GET, HEAD, POST')
    }
    for (const library of ['zod', 'valibot']) {
      const { status, body } = await client.post(`/api/v1/${library}`, { items: [1, 'two'] }, headers)
      expect([status, body.errors]).toEqual([422, { 'items.1': [expect.stringContaining('number')] }])
    }
  },
)

test("a test's client throws at an answer that the document does not describe", async () => {
  const { user, goods, add } = await open()
  const { url } = await add({ name: 'Lamp' })
  const document = app.deps.api.document()
  document.components.schemas.Good.properties.stock.type = 'string'
  delete document.paths['/api/v1/me'].get.responses[200]
  const client = await apiClient(
    { url: app.url, deps: { api: { ...app.deps.api, document: () => document } } },
    user,
  )
  for (const path of [url, goods]) await expect(client.get(path)).rejects.toThrow('stock must be string')
  await expect(client.get('/api/v1/me')).rejects.toThrow('its status is not described')
})
