import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { allOwners } from '@hagg/lib/db'
import { backupDatabase } from '@hagg/lib/db/tools'
import { serveForTest } from '@hagg/lib/testing'
import { apiClient } from '@hagg/lib/testing/api'
import { startSmtp } from '@hagg/lib/testing/smtp'
import { expect } from 'vitest'
import { cliOf } from '../../apps/web/src/cli.fixture.ts'
import { tables } from '../../apps/web/src/deps.ts'
import { startProvider } from '../../apps/web/src/features/oidc/provider.fixture.ts'
import { testDevice } from '../../apps/web/src/features/passkeys/device.fixture.ts'
import { registration } from '../../apps/web/src/features/registration/index.tsx'
import { invite } from '../../apps/web/src/features/registration/invitations.tsx'
import { codeFor } from '../../apps/web/src/features/totp/authenticator.fixture.ts'
import { startTestApp, type TestApp, testPassword } from '../../apps/web/src/testing.ts'
import { temporaryFolder } from './clone.fixture.ts'

export const note = { title: 'Zoë € 日本 🎉 <b>', body: 'First line\nSecond "line"', file: 'Größe.txt' }

/** The tables that a new format may leave without a row, each with the reason. */
export const leftEmpty: Record<string, string> = {}

/** The servers that the app talks to, and its settings for them. */
export async function startOthers() {
  const [smtp, provider] = [await startSmtp(), await startProvider()]
  const hooks: unknown[] = []
  const receiver = await serveForTest(() => ({
    fetch: async (request) => Response.json(hooks.push(await request.json())),
  }))
  const settings = {
    ...smtp.settings,
    ...provider.settings,
    REGISTRATION: 'invite',
    OIDC_ROLES: 'staff=viewer',
    WEBHOOK_ENDPOINTS: `crm ${receiver.origin} whsec_${btoa('a secret of the formats test')} team.create`,
    UPLOADS_KEEP_DELETED: '30d',
  }
  const close = async () => void (await Promise.all([smtp, provider, receiver].map((one) => one.close())))
  return { smtp, provider, hooks, settings, [Symbol.asyncDispose]: close }
}

/** The same request each time, so that its kept answer can be asked for. */
export const addByApi = (app: TestApp, token: string) =>
  app.client().request('POST', '/api/v1/notes', {
    json: { title: 'By a script' },
    headers: { authorization: `Bearer ${token}`, 'idempotency-key': 'stored' },
  })

/** Uses every feature that stores something, and keeps the backup, `DATA_DIR` and what a user would know. */
export async function recordFormat(folder: string, url: string): Promise<void> {
  using data = temporaryFolder()
  await using others = await startOthers()
  await using app = await startTestApp({
    ...others.settings,
    DB_URL: url,
    DATA_DIR: data.path,
    JOBS_IN_SERVER: 'false',
    BACKUP_SCHEDULE: '@yearly',
    OIDC_SIGNUP: 'true',
  })
  const { db, users, teams, jobs, uploads, features } = app.deps
  // A worker notes the schedules. None runs afterwards, so the jobs, mails and webhooks below wait.
  await jobs.start()
  await jobs.stop(1000)
  const zoe = await app.createUser('Zoë', 'admin', 'viewer')
  await users.setLocale(zoe.id, 'de')
  await users.update((await app.createUser('former')).id, { disabled: true, name: 'Sample name' }, 'cli')
  await app.client().post('/login', { username: 'nobody', password: 'a wrong guess' })

  const owner = await app.signInAs('superuser')
  const options = JSON.parse((await owner.post('/account/passkeys/options')).text)
  const credential = testDevice(app.url, 'stored').create(options)
  await owner.post('/account/passkeys/new', { name: 'Laptop', credential })
  const [, totpKey] = /id="totp-key"[^>]*>([^<]+)/.exec((await owner.get('/account/totp')).text)
  const enrolled = await owner.post('/account/totp', { code: codeFor(totpKey) })

  const form = new FormData()
  form.set('title', note.title)
  form.set('body', note.body)
  form.set('attachment', new File([note.body], note.file))
  await owner.post('/notes', form)
  await owner.post('/notes/export')
  form.set('attachment', new File(['Deleted'], 'deleted.txt'))
  await owner.post('/notes', form)
  await owner.post('/notes/2/delete')
  await uploads.sweep()
  const invited = { email: 'invited@example.com', roles: ['viewer'], send: false }
  const invitation = new URL(await invite(features.depsOf(registration), invited, 'cli'))

  const team = await teams.create({ name: 'Zoë’s shop' }, owner.user)
  await teams.setRole(team, zoe.id, 'admin', 'app')
  const invitations = `/t/${team.slug}/members/invitations`
  await owner.post(invitations, { email: 'newcomer@example.com', role: 'member' })
  const [teamLink] = /\/teams\/join\?token=[\w-]+/.exec(
    (await owner.post(invitations, { role: 'admin' })).text,
  )

  const { token: apiToken } = await apiClient(app, zoe, ['note:*'])
  await addByApi(app, apiToken)

  const { provider } = others
  provider.serve(app.url)
  await provider.signIn(app.client(), provider.person('linked', { groups: ['staff'] }))
  await users.create({ username: 'by-link', email: 'by-link@example.com' }, 'cli')
  const loginLink = new URL((await cliOf(app)('user login-link by-link')).stdout)
  await app.client().post(loginLink.pathname + loginLink.search)

  // Last, so that the highest id that was given is one that no row has.
  const deleted = await app.createUser('deleted')
  await users.delete(deleted.id, 'cli')

  const known = {
    at: new Date(),
    nextUserId: deleted.id + 1,
    username: owner.user.username,
    password: testPassword,
    session: owner.cookies.get('hagg_session'),
    totpKey,
    recoveryCode: /id="recovery-codes"[^>]*>\s*([\w-]+)/.exec(enrolled.text)[1],
    userHandle: options.user.id,
    invitation: invitation.pathname + invitation.search,
    team: team.slug,
    teamLink,
    apiToken,
    issuer: provider.issuer,
    rows: await rowCounts(db),
  }
  const empty = Object.keys(known.rows).filter((table) => known.rows[table] === 0)
  expect(empty.sort(), 'Store a row in each, or give the reason in leftEmpty').toEqual(
    Object.keys(leftEmpty).sort(),
  )
  // What has been recorded is never written over.
  if (existsSync(folder)) throw new Error(`${folder} exists. Give RECORD_FORMAT the next number.`)
  mkdirSync(folder, { recursive: true })
  await backupDatabase({ url, file: join(folder, 'database.backup') })
  cpSync(data.path, join(folder, 'data'), { recursive: true })
  writeFileSync(join(folder, 'known.json'), `${JSON.stringify(known, null, 2)}\n`)
}

export async function rowCounts(db): Promise<Record<string, number>> {
  const counts = tables.map(async (table) => {
    return [table[Symbol.for('drizzle:Name')], (await db.select().from(table).where(allOwners)).length]
  })
  return Object.fromEntries(await Promise.all(counts))
}
