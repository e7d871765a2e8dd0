import { request } from 'node:http'
import * as fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { startTestApp } from './testing.ts'

const seed = Number(process.env.MALFORMED_SEED ?? 1)
const rounds = Number(process.env.MALFORMED_ROUNDS ?? 25)

// Past a throttle a request would not reach the code that reads it.
const app = await startTestApp({ LOGIN_ACCOUNT_LIMIT: '100000', LOGIN_ADDRESS_LIMIT: '100000' })
afterAll(app.close)

/** As they stand in a URL or a form: broken escapes, NUL, half a surrogate, and numbers that fit no column. */
const oddValues = [
  ...'%00 a%00b % %zz %C3%28 %ED%A0%80 %FF%FE %0D%0Ax:y %E2%80%AE %27%22%3C%3E %5C %25_ ../..%2F'.split(' '),
  ...'-1 0 1e999 NaN 2147483648 99999999999999999999 __proto__ constructor {} [] null'.split(' '),
  ...'0000-00-00 9999-99-99T99:99 +275760-09-13T00:00 0000-01-01 %7B%22id%22:1%7D //%5B'.split(' '),
  '',
  'x'.repeat(3000),
]
const value = fc.oneof(
  fc.constantFrom(...oddValues),
  fc.constantFrom('1', '2', 'on', 'de', 'sample', 'a@example.com'),
)
const rawBytes = fc.uint8Array({ maxLength: 60 }).map((bytes) => Buffer.from(bytes).toString('latin1'))
const decoded = (text: string): string =>
  text.replace(/%(\w\w)/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)))

let teamCount = 0
/** The pattern for a new team of this user's, where it names one. */
async function inOwnTeam(pattern: string, user): Promise<string> {
  const team =
    pattern.includes('/t/:team') && (await app.deps.teams?.create({ name: `own-${++teamCount}` }, user))
  return team ? pattern.replace(':team', team.slug) : pattern
}

/** The names of the inputs on each page, by the route that the page's forms go to. */
async function inputsByPath(): Promise<Map<string, string[]>> {
  const found = new Map<string, string[]>()
  const root = await app.signInAs('superuser')
  for (const { pattern } of app.routes.filter(({ method }) => method === 'GET')) {
    for (const client of [root, app.client()]) {
      const { text } = await client.get((await inOwnTeam(pattern, root.user)).replace(/:\w+|\*/g, '1'), {
        hangUp: true,
      })
      for (const [form, url] of text.matchAll(/<form[^>]* action="([^"?]+).*?<\/form>/gs)) {
        const action = url.replace(/\/t\/own-\d+/, '/t/1')
        const names = [...form.matchAll(/ name="([^"]+)"/g)].map(([, name]) => name)
        found.set(action, [...new Set([...(found.get(action) ?? []), ...names])])
      }
    }
  }
  return found
}

const inputs = await inputsByPath()
const described = app.deps.api?.document().paths
const isOfApi = (pattern: string): boolean => described !== undefined && pattern.startsWith('/api/')

/** Mostly of the type that the schema asks for, so that it gets past the check of types. */
function jsonFor({
  type = [],
  enum: values,
  examples = [],
  items,
  properties,
  required = [],
}): fc.Arbitrary<unknown> {
  const parts = Object.entries(properties ?? {}).map(([key, part]) => [key, jsonFor(part)])
  const number = fc.constantFrom(0, 1, 2, -1, 0.5, 2 ** 31, 2 ** 53, 1e300)
  const byType = {
    ...{ integer: number, number, boolean: fc.boolean(), null: fc.constant(null) },
    string: fc.oneof(value.map(decoded), fc.constantFrom('sample', ...examples)),
    array: items && fc.array(jsonFor(items), { maxLength: 3 }),
    object: fc.record(Object.fromEntries(parts), { requiredKeys: required }),
  }
  const fitting = values ? [fc.constantFrom(...values)] : [type].flat().flatMap((one) => byType[one] ?? [])
  return fc.oneof(fc.jsonValue({ maxDepth: 2 }), ...fitting.map((arbitrary) => ({ arbitrary, weight: 8 })))
}

function malformed(method: string, pattern: string) {
  const own = inputs.get(pattern.replace(/:\w+/g, '1')) ?? []
  const { parameters = [], requestBody } =
    described?.[pattern.replace(/:(\w+)/g, '{$1}')]?.[method.toLowerCase()] ?? {}
  const [queried, input] = [
    parameters.filter((one) => one.in === 'query'),
    requestBody?.content['application/json'].schema,
  ]
  const ofApi = fc
    .subarray(queried, { maxLength: Math.min(2, queried.length) })
    .chain((some) =>
      fc.tuple(
        ...some.map(({ name, schema }) =>
          fc.tuple(
            fc.constant(name),
            jsonFor(schema).map((one) => (typeof one === 'object' ? JSON.stringify(one) : String(one))),
          ),
        ),
      ),
    )
    .map((list) => String(new URLSearchParams(list)))
  const fitting = input
    ? [
        {
          weight: 15,
          arbitrary: jsonFor(input).map((one) => [
            'application/json',
            Buffer.from(JSON.stringify(one)).toString('latin1'),
          ]),
        },
      ]
    : []
  const name = fc.tuple(
    fc.constantFrom(...own, 'q', 'page', 'sort', 'dir', 'next', 'token', 'channel', 'after', 'key'),
    fc.constantFrom('', '', '', '[]', '[0]', '[99999999]', '.a', '[__proto__]', '[', '%00'),
  )
  // All of a form's own fields at once, so that some requests pass its rules and reach the handler.
  const pairs = fc
    .tuple(
      fc.tuple(...own.map((key) => fc.tuple(fc.constant(key), value))),
      fc.array(
        fc.tuple(
          name.map((parts) => parts.join('')),
          value,
        ),
        { maxLength: 2 },
      ),
    )
    .map((groups) => groups.flat())
  const query = pairs.map((list) => list.map((pair) => pair.join('=')).join('&'))
  const json = fc
    .tuple(pairs, fc.jsonValue({ maxDepth: 2 }), fc.nat(9))
    .map(([list, other, at]) =>
      JSON.stringify(
        Object.fromEntries(list.map(([key, text], n) => [key, n === at ? other : decoded(text)])),
      ),
    )
  const xml = pairs.map(
    (list) => `<r>${list.map(([key, text]) => `<${key}>${decoded(text)}</${key}>`).join('')}</r>`,
  )
  const multipart = fc.tuple(pairs, value, fc.nat(9)).map(([list, filename, at]) => {
    const head = (n: number) => (n === at ? `; filename="${decoded(filename)}"` : '')
    return `${list.map(([key, text], n) => `--b\r\ncontent-disposition: form-data; name="${key}"${head(n)}\r\n\r\n${decoded(text)}\r\n`).join('')}--b--\r\n`
  })
  const damaged = (text: fc.Arbitrary<string>) =>
    fc.oneof(
      text,
      fc.tuple(text, fc.nat(300), rawBytes).map(([whole, at, rest]) => whole.slice(0, at) + rest),
    )
  const typed = (type: string, text: fc.Arbitrary<string>) =>
    fc.tuple(fc.constantFrom(type, type, type, `${type}; charset=x`, type.split(';')[0], ';'), damaged(text))
  const header = fc.constantFrom(
    ...'accept accept-encoding accept-language if-none-match if-range last-event-id origin range referer'.split(
      ' ',
    ),
    ...'hx-current-url hx-prompt hx-request hx-source hx-target turbo-frame x-up-target x-target'.split(' '),
    ...'user-agent host x-forwarded-for x-request-id if-match idempotency-key'.split(' '),
  )
  return fc.record({
    segment: fc.oneof(fc.constantFrom('1', '2'), value),
    query: fc.oneof(fc.constant(''), query, ...(queried.length > 0 ? [{ weight: 6, arbitrary: ofApi }] : [])),
    headers: fc.dictionary(header, fc.oneof(value, fc.constantFrom('true', 'bytes=9-1', 'ü', 'http://[')), {
      maxKeys: 3,
    }),
    cookie: fc.tuple(fc.constantFrom('theme', 'locale', 'time_zone', 'team', 'hagg_session'), value),
    body: fc.oneof(
      fc.tuple(fc.constant('application/x-www-form-urlencoded'), query),
      typed('application/x-www-form-urlencoded', query),
      typed('application/json', fc.oneof(json, fc.json({ maxDepth: 1 }))),
      typed('application/xml', xml),
      typed('multipart/form-data; boundary=b', multipart),
      ...fitting,
    ),
    signedIn: fc.constantFrom(true, true, true, false),
    ownTeam: fc.constantFrom(true, true, true, false),
  })
}

/** Not by `fetch`, which would mend the path and refuse some of the headers. */
function answerTo(
  method: string,
  path: string,
  headers: Record<string, string>,
  body?: string,
): Promise<{ status: number; type: string }> {
  return new Promise((resolve, reject) => {
    request(app.url, { method, path, headers, agent: false }, (response) => {
      resolve({ status: response.statusCode, type: response.headers['content-type'] })
      response.destroy()
    })
      .on('error', reject)
      .end(body === undefined ? undefined : Buffer.from(body, 'latin1'))
  })
}

test('the forms that the requests are made from are found', () => {
  expect(inputs.get('/login')).toEqual(expect.arrayContaining(['username', 'password']))
})

test.each(app.routes.map(({ method, pattern }) => [method.replace('ALL', 'POST'), pattern]))(
  `no malformed %s %s is a server error (seed ${seed})`,
  { timeout: 300_000 },
  async (method, pattern) => {
    // A user and sessions of its own, since some routes sign out or delete.
    const { user } = await app.signInAs('superuser')
    for (const sample of await fc.sample(malformed(method, pattern), { seed, numRuns: rounds })) {
      const { token } = await app.deps.sessions.start({ userId: user.id, data: { signedInAt: Date.now() } })
      const session = sample.signedIn ? `${app.deps.config.SESSION_COOKIE_NAME}=${token}; ` : ''
      const lasting = { name: 'test', scopes: ['*'], lifetime: 600_000 }
      const bearer = isOfApi(pattern) && (await app.deps.api.tokens.issue(user.id, lasting))
      const [type, body] = method === 'GET' ? [] : sample.body
      const headers = {
        ...sample.headers,
        cookie: session + sample.cookie.join('='),
        ...(bearer && { authorization: `Bearer ${sample.signedIn ? bearer.secret : sample.cookie[1]}` }),
        ...(type && { 'content-type': type, 'content-length': String(body.length) }),
      }
      const path = `${(sample.ownTeam ? await inOwnTeam(pattern, user) : pattern).replace(/:\w+|\*/g, () => sample.segment)}?${sample.query.slice(0, 8000)}`
      const logged = app.log().length
      const { status, type: answered } = await answerTo(method, path, headers, body)
      if (bearer) await app.deps.api.tokens.revoke(bearer.id)
      // Slicing copies the whole log so far, so only a failure pays for it.
      const log = status < 500 ? '' : app.log().slice(logged)
      expect(status, `${JSON.stringify({ path, headers, body })}\n${log}`).toBeLessThan(500)
      // A request that has no valid host, or whose path leads elsewhere, never reaches the API.
      if (bearer && status >= 400 && !sample.headers.host && !path.includes('..'))
        expect(answered, JSON.stringify({ path, headers })).toBe('application/problem+json')
    }
  },
)
