import { cpSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { allOwners } from '@hagg/lib/db'
import { backupDatabase } from '@hagg/lib/db/tools'
import { tables } from '../../apps/web/src/deps.ts'
import { testDevice } from '../../apps/web/src/features/passkeys/device.fixture.ts'
import { registration } from '../../apps/web/src/features/registration/index.tsx'
import { invite } from '../../apps/web/src/features/registration/invitations.tsx'
import { codeFor } from '../../apps/web/src/features/totp/authenticator.fixture.ts'
import { startTestApp, testPassword } from '../../apps/web/src/testing.ts'
import { temporaryFolder } from './clone.fixture.ts'

export const note = { title: 'Zoë € 日本 🎉 <b>', body: 'First line\nSecond "line"', file: 'Größe.txt' }

/** Uses every feature that stores something, and keeps the backup, `DATA_DIR` and what a user would know. */
export async function recordFormat(folder: string, url: string): Promise<void> {
  using data = temporaryFolder()
  await using app = await startTestApp({
    DB_URL: url,
    DATA_DIR: data.path,
    REGISTRATION: 'invite',
    JOBS_IN_SERVER: 'false',
  })
  const { db, users, features } = app.deps
  await users.setLocale((await app.createUser('Zoë', 'admin', 'viewer')).id, 'de')
  await users.update((await app.createUser('former')).id, { disabled: true, name: 'Sample name' }, 'cli')
  await users.delete((await app.createUser('deleted')).id, 'cli')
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
  const invited = { email: 'invited@example.com', roles: ['viewer'], send: false }
  const invitation = new URL(await invite(features.depsOf(registration), invited, 'cli'))

  const known = {
    at: new Date(),
    username: owner.user.username,
    password: testPassword,
    session: owner.cookies.get('hagg_session'),
    totpKey,
    recoveryCode: /(?<=<li>)(\w{4}-){5}\w{4}/.exec(enrolled.text)[0],
    userHandle: options.user.id,
    invitation: invitation.pathname + invitation.search,
    rows: await rowCounts(db),
  }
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
