// What a release has stored opens whole in every later one. The files in `formats` are never changed.
import { cpSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { migrate, openDatabase } from '@hagg/lib/db'
import { restoreDatabase } from '@hagg/lib/db/tools'
import { startPostgres } from '@hagg/lib/testing'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { migrations } from '../../apps/web/src/config.ts'
import { testDevice } from '../../apps/web/src/features/passkeys/device.fixture.ts'
import { codeFor } from '../../apps/web/src/features/totp/authenticator.fixture.ts'
import { startTestApp } from '../../apps/web/src/testing.ts'
import { temporaryFolder } from './clone.fixture.ts'
import { addByApi, note, recordFormat, rowCounts, startOthers } from './formats.fixture.ts'

const formats = join(import.meta.dirname, 'formats')
const dialects = ['sqlite', 'postgres']

async function emptyDatabase(dialect: string) {
  if (dialect === 'postgres') return startPostgres()
  const folder = temporaryFolder()
  return { url: `sqlite:${join(folder.path, 'app.db')}`, close: folder.remove }
}

for (const dialect of process.env.RECORD_FORMAT ? dialects : []) {
  const { url, close } = await emptyDatabase(dialect)
  await recordFormat(join(formats, process.env.RECORD_FORMAT, dialect), url).finally(close)
}

const stored = readdirSync(formats).flatMap((format) => dialects.map((dialect) => ({ format, dialect })))

describe.each(stored)('format $format on $dialect', ({ format, dialect }) => {
  const folder = join(formats, format, dialect)
  const known = JSON.parse(readFileSync(join(folder, 'known.json'), 'utf8'))
  const cleanup = new AsyncDisposableStack()
  let app: Awaited<ReturnType<typeof startTestApp>>
  let others: Awaited<ReturnType<typeof startOthers>>
  let rows: Record<string, number>

  beforeAll(async () => {
    // Two minutes after it was stored, so that its sessions and links have not run out.
    vi.useFakeTimers({ toFake: ['Date'], now: Date.parse(known.at) + 120_000, shouldAdvanceTime: true })
    cleanup.defer(() => void vi.useRealTimers())
    const { url } = cleanup.adopt(await emptyDatabase(dialect), (database) => database.close())
    const copy = cleanup.use(temporaryFolder()).path
    cpSync(folder, copy, { recursive: true })
    await restoreDatabase({ url, file: join(copy, 'database.backup') })
    const db = await openDatabase(url)
    await migrate(db, { folder: migrations })
    rows = await rowCounts(db).finally(() => db.close())
    others = cleanup.use(await startOthers())
    const places = { DB_URL: url, DATA_DIR: join(copy, 'data') }
    app = cleanup.use(await startTestApp({ ...others.settings, ...places, OIDC_TRUST_EMAIL: 'verified' }))
  })
  afterAll(() => cleanup.disposeAsync())

  function owner() {
    const client = app.client()
    client.cookies.set('hagg_session', known.session)
    return client
  }

  test('every table has its rows', () => {
    expect(rows).toMatchObject(known.rows)
  })

  test('users keep their details, are found, and a deleted id is not given again', async () => {
    expect(await app.deps.users.all('ZOË')).toMatchObject([
      { username: 'Zoë', email: 'Zoë@example.com', roles: ['admin', 'viewer'], locale: 'de' },
    ])
    expect(await app.deps.users.all('example zoe')).toMatchObject([{ username: 'Zoë' }])
    expect(await app.deps.users.byLogin('former')).toMatchObject({ disabled: true, name: 'Sample name' })
    expect((await app.createUser('new')).id).toBe(known.nextUserId ?? 5)
  })

  test('the session still opens the note, its attachment and the audit log', async () => {
    const { id } = await app.deps.users.byLogin(known.username)
    const [saved] = await Array.fromAsync(app.deps.notes.of({ userId: id }).each())
    expect(saved).toMatchObject({ title: note.title, body: note.body, attachmentName: note.file })
    expect((await owner().get(`/notes/${saved.id}/attachment`)).text).toBe(note.body)
    expect((await owner().get('/admin/audit')).text).toContain('user.delete')
  })

  test('the password works with a code, and with a recovery code', async () => {
    for (const code of [codeFor(known.totpKey), known.recoveryCode]) {
      const client = app.client()
      await client.post('/login', { username: known.username, password: known.password })
      expect((await client.post('/login/code', { code })).location).toBe('/dashboard')
    }
  })

  test('the passkey signs in', async () => {
    const client = app.client()
    const options = JSON.parse((await client.post('/login/passkey/options')).text)
    const credential = testDevice(app.url, 'stored').get(options, { userHandle: known.userHandle })
    expect((await client.post('/login/passkey', { credential })).location).toBe('/dashboard')
  })

  test('the invitation makes its account', async () => {
    await app.client().post(known.invitation, { username: 'invited', password: known.password })
    expect(await app.deps.users.byLogin('invited@example.com')).toMatchObject({ roles: ['viewer'] })
  })

  test('the job that was waiting runs', async () => {
    await expect
      .poll(async () => (await owner().get('/notes/export')).text, { timeout: 30_000 })
      .toContain(note.title)
  })

  describe.runIf(Number(format) >= 2)('from format 2 on', () => {
    async function roleOf(login: string) {
      return (await app.deps.teams.membership(await app.deps.users.byLogin(login), known.team))?.role
    }

    test('the team has its members, and both its link and the mail that was waiting let someone in', async () => {
      expect((await owner().get(`/t/${known.team}/members`)).text).toContain('Zoë’s shop')
      const mailed = new URL((await others.smtp.next('newcomer@example.com')).links[0])
      await app
        .client()
        .post(mailed.pathname + mailed.search, { username: 'mailed', password: known.password })
      await app.client().post(known.teamLink, { username: 'passed-on', password: known.password })
      const logins = [known.username, 'Zoë', 'newcomer@example.com', 'passed-on']
      expect(await Promise.all(logins.map(roleOf))).toEqual(['owner', 'admin', 'member', 'admin'])
    })

    test('the API token keeps its scope, and gets its kept answer', async () => {
      const again = await addByApi(app, known.apiToken)
      expect([again.status, again.headers.get('idempotent-replayed')]).toEqual([201, 'true'])
      const headers = { authorization: `Bearer ${known.apiToken}` }
      expect((await app.client().get(again.location, { headers })).text).toContain('By a script')
      expect((await app.client().get('/api/v1/users', { headers })).status).toBe(403)
    })

    test('the identity signs in and loses the role of its group, and who came by a link is not claimed', async () => {
      const { provider } = others
      const { db, users } = app.deps
      // The provider has another port now, so it moves as docs/single-sign-on.md says.
      await db.raw(`update identities set issuer = '${provider.issuer}/' where issuer = '${known.issuer}/'`)
      provider.serve(app.url)
      expect((await users.byLogin('linked')).roles).toEqual(['viewer'])
      expect((await provider.signIn(app.client(), provider.person('linked'))).status).toBe(303)
      expect((await users.byLogin('linked')).roles).toEqual([])
      expect((await provider.signIn(app.client(), provider.person('by-link'))).status).toBe(403)
    })

    test('the webhook that was waiting is delivered', async () => {
      await expect
        .poll(() => others.hooks, { timeout: 30_000 })
        .toMatchObject([{ type: 'team.create', data: { subject: 'Zoë’s shop' } }])
    })
  })
})
