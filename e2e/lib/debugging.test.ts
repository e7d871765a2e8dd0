import { randomBytes } from 'node:crypto'
import { appendFileSync } from 'node:fs'
import { request } from 'node:http'
import { basename } from 'node:path'
import { text as readText } from 'node:stream/consumers'
import { afterAll, describe, expect, test } from 'vitest'
import { cliOf } from '../../apps/web/src/cli.fixture.ts'
import { sampleTeam } from '../../apps/web/src/features/teams/team.fixture.ts'
import { createServer } from '../../apps/web/src/server.ts'
import { startTestApp } from '../../apps/web/src/testing.ts'
import { broken, counting } from './broken.fixture.tsx'
import { startWith } from './extended.fixture.ts'

const app = await startWith([broken], [], { NODE_ENV: 'development', LOG_LEVEL: 'debug' })
afterAll(app.close)
const guest = app.client()
const json = { headers: { accept: 'application/json' } }

const entities = { lt: '<', gt: '>', quot: '"', '#39': "'", amp: '&' }
const plain = (html: string) =>
  html
    .replace(/<style>.*?<\/style>/s, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/&(\w+|#39);/g, (_, name) => entities[name])
    .replace(/\s+/g, ' ')
const marked = (html: string) =>
  [...html.matchAll(/<details open.*?<mark[^>]*>(.*?)<\/mark>/gs)].map(
    ([, line]) => /\/\/ (\w+)$/.exec(line)?.[1],
  )
const logged = (of = app) =>
  of
    .log()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
const linesOf = ({ headers }, of = app) =>
  logged(of).filter(({ requestId }) => requestId === headers.get('x-request-id'))
/** Only small letters, so that nothing but its name or its place gives it away. */
const word = () => [...randomBytes(14)].map((byte) => String.fromCharCode(103 + (byte % 20))).join('')

describe('the page of a fault', () => {
  test.each([
    ['handler', 'TypeError No such thing.'],
    ['component', 'TypeError Cannot read properties of undefined'],
    ['async', 'RangeError Too late.'],
    ['layout', 'Error No frame.'],
    ['middleware', 'Error Not past here.'],
    ['query', 'QueryError'],
    ['store', 'ConstraintError'],
  ])('opens at the failing line of the app: %s', async (place, heading) => {
    const { status, text } = await guest.get(`/broken/${place}`)
    expect([status, marked(text)]).toEqual([500, [place]])
    expect(plain(/<h1>.*<\/h1>/s.exec(text)[0])).toContain(heading)
  })

  test('does not blame middleware that only passed the request on', async () => {
    const user = await app.signInAs('viewer')
    const { text } = await user.get('/broken/component')
    const opened = [...text.matchAll(/<summary><code>([^:]+)/g)].map(([, file]) => basename(file))
    expect(opened).toEqual(['broken.fixture.tsx', 'broken.fixture.tsx'])
  })

  test('names a timeout, which has neither a message nor a cause', async () => {
    const { status, text } = await guest.get('/broken/endless')
    expect([status, text.includes('<h1>Gateway Timeout</h1>'), text.includes('Caused by')]).toEqual([
      504,
      true,
      false,
    ])
  })

  test('also stands in for an error page whose layout fails', async () => {
    expect(marked((await guest.get('/broken/missing')).text)).toEqual(['skeleton'])
  })

  test('has each cause with its line, once, and says what was thrown if it is no Error', async () => {
    expect(marked((await guest.get('/broken/inner')).text)).toEqual(['outer', 'inner'])
    const shown = async (name: string) => plain((await guest.get(`/broken/${name}`)).text)
    expect((await shown('circle')).match(/Caused by Error \w+/g)).toEqual([
      'Caused by Error First',
      'Caused by Error Second',
    ])
    expect(await shown('text')).toContain('Caused by string only a text')
    expect(await shown('object')).toContain('reason only an object apiKey ••••••')
  })

  test('names the route, its rule and the user, and lists the SQL with the statement that failed', async () => {
    const admin = await app.signInAs('admin')
    const page = plain((await admin.get('/broken/query?q=otter')).text)
    expect(page).toContain(
      `Route GET /broken/query Feature broken Rule public User ${admin.user.username} (admin)`,
    )
    expect(page).toMatch(
      /from "sessions".* begin .* from "users" where \S+ = \S+ 4711 [\d.]+ ms 0 rows .* select sizeof\(\S+\) from "users" "otter" Failed [\d.]+ ms e2e.lib.broken.fixture.tsx:\d+:\d+ rollback/,
    )
    expect(plain((await guest.get('/broken/rows/12?fail=1')).text).match(/\b0 Repeated \d+ times/g)).toEqual([
      '0 Repeated 12 times',
    ])
  })

  test("keeps a visitor's text as text, and takes no frame from it", async () => {
    const say = `<script>alert(1)</script>\n    at x (${import.meta.filename}:1:1)`
    const { text } = await guest.get(`/broken/handler?say=${encodeURIComponent(say)}`)
    expect([text.includes('<script>alert'), text.includes('randomBytes'), marked(text)]).toEqual([
      false,
      false,
      ['handler'],
    ])
  })

  test('is behind a link for htmx, for a program, for the API and under an error that was meant', async () => {
    const [toast] = (await guest.get('/broken/inner', { htmx: true })).toasts
    expect(toast.message).toBe('Error: The rates cannot be read.')
    const links = [toast.report]
    for (const path of ['/broken/inner', '/api/broken']) {
      const { stack, report } = JSON.parse((await guest.get(path, json)).text)
      expect(stack).toMatch(/^Error: The rates.*\n +at readRates \(e2e.*\nCaused by SyntaxError/s)
      links.push(report)
    }
    for (const link of links) expect(marked((await guest.get(link)).text)).toEqual(['outer', 'inner'])

    const { text } = await guest.get('/broken/meant')
    expect(text).toContain('class="error-page"')
    expect((await guest.get(/href="(\/dev\/errors[^"]+)/.exec(text)[1])).text).toContain('Line down.')
    expect((await guest.get('/dev/errors/other')).status).toBe(404)
  })
})

describe('secrets and details', () => {
  test.each(['urlencoded', 'multipart', 'json'])(
    'are in no answer, wherever a %s request has them',
    async (kind) => {
      const all: string[] = []
      const secret = (end = '') => `${all[all.push(word()) - 1]}${end}`
      const fields = {
        title: 'Plain title',
        current: secret(),
        user_password: secret(' &"é'),
        code: secret(),
      }
      const values = { ...fields, answer: secret() }
      const form = new FormData()
      for (const [name, value] of Object.entries(values)) form.set(name, value)
      form.set('file', new File([secret()], 'notes.txt'))
      const bodies = {
        urlencoded: { body: new URLSearchParams(values) },
        multipart: { body: form },
        json: { json: { ...fields, deep: [{ credentials: { of: secret() } }] } },
      }
      const client = app.client()
      client.cookies.set('remember', secret())
      const headers = {
        authorization: `Basic ${secret()}`,
        'x-api-key': secret(),
        'x-made': secret(),
        referer: `${app.url}/login?next=${encodeURIComponent(`/choose?token=${secret()}`)}`,
      }
      // The handler binds it backwards, as a secret that the server has made itself.
      const made = [...headers['x-made']].reverse().join('')
      all.splice(all.indexOf(headers['x-made']), 1, made)
      const url = `/broken/reset/${secret()}?token=${secret()}&page=7`

      const send = (more = {}) =>
        client.request('POST', url, { ...bodies[kind], headers: { ...headers, ...more } })
      const answers = [
        await send({ accept: 'text/html' }),
        await send(json.headers),
        await send({ 'hx-request': 'true' }),
      ]
      const sql = answers.flatMap((answer) => linesOf(answer)).filter((line) => line.sql)
      const shown = JSON.stringify([answers, sql])
      expect(all.filter((one) => shown.includes(one))).toEqual([])
      expect(sql.filter((line) => line.sql.startsWith('update'))).toHaveLength(3)
      expect(plain(answers[0].text)).toMatch(
        /POST \/broken\/reset\/•+ .* •+, .*"Plain title".* page 7 Body title Plain title current •+ /,
      )
    },
  )

  test('a body that nobody had read is shown, and one that is read arrives whole', async () => {
    expect(plain((await guest.post('/broken/unread', { title: 'Early' })).text)).toContain('Body title Early')
    const long = 'é'.repeat(150_000)
    expect((await guest.post('/broken/echo', { long })).text).toBe(String(new URLSearchParams({ long })))
  })

  test.each([
    { host: 'rebound.example.com' },
    { 'x-forwarded-for': '127.0.0.1' },
    { origin: 'https://example.com' },
  ])('with %o only the log leads to the report', async (headers) => {
    const id = word()
    const options = { headers: { ...headers, 'x-request-id': id } }
    const text = await new Promise<string>((resolve) =>
      request(`${app.url}/broken/handler`, options, (answer) => resolve(readText(answer))).end(),
    )
    expect(text).toContain('class="error-page"')
    expect(text).not.toMatch(/No such thing|dev\/errors/)
    const { report } = logged().find((line) => line.requestId === id && line.report)
    expect((await guest.get(report, { headers })).text).toContain('No such thing')
  })

  test('of the peers of a socket, only this machine is shown them', async () => {
    const server = createServer(app.deps)
    const shown = { '::ffff:127.0.0.1': true, '::1': true, '192.168.1.20': false, '': false }
    for (const [remoteAddress, expected] of Object.entries(shown)) {
      const answer = await server.fetch(new Request(`${app.url}/broken/handler`), {
        incoming: { socket: { remoteAddress } },
      })
      expect([remoteAddress, (await answer.text()).includes('No such thing')]).toEqual([
        remoteAddress,
        expected,
      ])
    }
  })
})

describe('a refusal', () => {
  const hintOf = async (client, path: string, headers = {}): Promise<string> =>
    JSON.parse((await client.get(path, { headers: { ...json.headers, ...headers } })).text).hint
  async function addLines(hint: string): Promise<string[]> {
    const lines = hint.match(/^p, .*/gm)
    appendFileSync(app.deps.config.CASBIN_POLICY, `${lines.join('\n')}\n`)
    expect(await app.deps.policy.reload()).toBe(true)
    return lines
  }
  const run = (hint: string) => cliOf(app)(/^pnpm hagg (.*)/m.exec(hint)[1])

  test.each([
    ['one', ['p, viewer, report:view']],
    ['nested', ['p, viewer, outer:door', 'p, viewer, inner:door']],
    ['custom', ['p, viewer, left:hand', 'p, viewer, right:hand']],
    ['inside', ['p, viewer, salary:view']],
    ['row', ['p, viewer, profile:any']],
  ])('names the lines that then admit: %s', async (name, lines) => {
    const viewer = await app.signInAs('viewer')
    const path = `/locked/${name}${name === 'row' ? `/${(await app.createUser('other')).id}` : ''}`
    const page = await viewer.get(path)
    expect([page.status, page.text.includes('class="error-page"'), page.text.includes(lines[0])]).toEqual([
      403,
      true,
      true,
    ])
    expect((await viewer.get(path, { htmx: true })).toasts[0].message).toContain(lines[0])
    expect(await addLines(await hintOf(viewer, path))).toEqual(lines)
    expect((await viewer.get(path)).status).toBe(200)
  })

  test('suggests no line where none would help', async () => {
    const viewer = await app.signInAs('viewer')
    expect(await hintOf(viewer, '/locked/never')).toBe(
      'The rule "never" refuses this request, whatever the policy says.',
    )
    const forged = await viewer.post(
      '/users/new',
      {},
      { headers: { ...json.headers, 'sec-fetch-site': 'same-site' } },
    )
    expect(JSON.parse(forged.text).hint).toMatch(
      /^No rule of the route refused this: it was thrown at \S+csrf.ts:\d+:\d+\.$/,
    )
  })

  test('in a team names the membership, and then the line of the team role', async () => {
    const { url } = await sampleTeam(app)
    const outsider = await app.signInAs('superuser')
    expect((await outsider.get(`${url}/locked`)).status).toBe(404)
    await run(await hintOf(outsider, `${url}/locked`))
    expect(await addLines(await hintOf(outsider, `${url}/locked`))).toEqual(['p, team:member, ticket:close'])
    expect((await outsider.get(`${url}/locked`)).status).toBe(200)
  })

  test("of a token names both its scope and its user's line", async () => {
    const user = await app.createUser('robot')
    const { secret } = await app.deps.api.issue(user, { name: 'ci', scopes: ['note:list'], lifetime: 60_000 })
    const hint = await hintOf(guest, '/api/v1/users', { authorization: `Bearer ${secret}` })
    expect(await addLines(hint)).toEqual(['p, user:robot, user:list'])
    expect(await hintOf(guest, '/api/v1/users', { authorization: `Bearer ${secret}` })).not.toContain('p, ')
    const authorization = `Bearer ${(await run(hint)).stdout.trim()}`
    expect((await guest.get('/api/v1/users', { headers: { authorization } })).status).toBe(200)
  })
})

describe('the log', () => {
  const repeats = (lines) =>
    lines.filter(({ times }) => times).map(({ level, times, sql }) => [level, times, sql.split(' ')[0]])

  test('has the SQL of a request with its time, and points out what it repeats', async () => {
    const few = linesOf(await guest.get('/broken/rows/9'))
    expect(few.filter(({ msg }) => msg === 'sql')).toHaveLength(27)
    expect(few[1]).toMatchObject({
      level: 'debug',
      ms: expect.any(Number),
      rows: 0,
      sql: expect.stringContaining('from "users"'),
    })
    expect(repeats(few)).toEqual([])
    expect(repeats(linesOf(await guest.get('/broken/rows/10')))).toEqual([['warn', 10, 'select']])
  })

  test('has the SQL of a job and of a command, and none of the polling', async () => {
    await app.deps.jobs.enqueue(counting)
    await expect
      .poll(() => logged().some(({ msg, job }) => msg === 'job done' && job === counting.name))
      .toBe(true)
    const others = logged().filter(({ sql, requestId }) => sql && !requestId)
    expect(others).toMatchObject([{ job: 'broken.count', sql: 'select 41 as from_a_job' }])
    expect((await cliOf(app)('user list', { env: { LOG_LEVEL: 'debug' } })).stderr).toMatch(
      /debug sql ms=[\d.]+ rows=\d+\n {4}select "/,
    )
  })

  test('outside development has SQL at debug too, while the answers explain nothing', async () => {
    await using served = await startTestApp({ LOG_LEVEL: 'debug' })
    const viewer = await served.signInAs('viewer')
    expect(repeats(linesOf(await viewer.get('/broken/rows/10'), served))).toEqual([['warn', 10, 'select']])
    for (const path of ['/broken/handler', '/locked/one'])
      for (const way of [{}, json, { htmx: true }])
        expect(JSON.stringify(await viewer.get(path, way))).not.toMatch(/No such thing|dev\/errors|p, viewer/)
  })
})
