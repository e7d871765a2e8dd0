import { withScope } from '@hagg/lib/scope'
import { eq } from 'drizzle-orm'
import * as fc from 'fast-check'
import { afterAll, beforeEach, expect, test, vi } from 'vitest'
import { startTestApp, testPassword } from '../../testing.ts'
import { detailsText } from './details.ts'
import { audit } from './index.ts'
import { auditLog } from './schema.ts'

const app = await startTestApp({ AUDIT_RETENTION: '30d' })
afterAll(app.close)
const { db, record, features } = app.deps
const entries = () => db.select().from(auditLog).orderBy(auditLog.id)
beforeEach(async () => void (await db.delete(auditLog)))

test('sign-ins, failures and changes say who, what and from where, and outlive the user', async () => {
  const { id } = await withScope({ actor: { username: 'ops', from: 'cli' } }, () =>
    app.createUser('zoe', 'viewer'),
  )
  await app.client().post('/login', { username: 'zoe', password: 'a wrong guess' })
  await app.client().post('/login', { username: 'zoe', password: testPassword })
  const admin = await app.signInAs('admin')
  await admin.post(`/users/${id}/delete`)
  const address = expect.stringMatching(/127\.0\.0\.1|::1/)
  expect(
    await db.select().from(auditLog).where(eq(auditLog.subject, 'zoe')).orderBy(auditLog.id),
  ).toMatchObject([
    { action: 'user.create', actor: 'ops', source: 'cli', details: expect.stringContaining('viewer') },
    { action: 'sign-in.fail', actor: null, source: address },
    { action: 'sign-in', actor: 'zoe', source: address, at: expect.any(Date) },
    { action: 'user.delete', actor: admin.user.username, source: address },
  ])
  expect(JSON.stringify(await entries())).not.toMatch(/wrong guess|lantern|argon2/)
})

test('an entry is rolled back with its change', async () => {
  const change = db.transaction(async () => {
    await record({ action: 'thing.create' })
    throw new Error('failed')
  })
  await expect(change).rejects.toThrow('failed')
  expect(await entries()).toEqual([])
})

test('what is named like a secret is hidden, and sizes are bounded', async () => {
  const loop = { n: 1n, newPassword: 'tiger', list: [{ api_key: 'tiger' }], file: new Uint8Array(9) }
  await record({ action: 'a', subject: `\0${'x'.repeat(9999)}`, details: Object.assign(loop, { loop }) })
  const [{ subject, details }] = await entries()
  expect(subject).toHaveLength(501)
  expect(details).not.toContain('tiger')
  expect(JSON.parse(details)).toMatchObject({ n: '1', newPassword: '[hidden]', file: '[9 bytes]' })
})

test('any details become JSON of a bounded size', async () => {
  const value = fc.oneof(
    fc.anything({ withBigInt: true, withDate: true }),
    fc.constant(Array(99).fill('"\n'.repeat(999))),
  )
  const property = fc.property(value, (value) => {
    const text = detailsText({ first: 1, value })
    expect(text.length).toBeLessThanOrEqual(16_000)
    expect(JSON.parse(text)).toBeTypeOf('object')
  })
  await fc.assert(property, { seed: 1 })
})

test('entries past the retention go at the start, and every hour after it', async () => {
  const aged = (days) => ({ action: `${days} days`, at: new Date(Date.now() - days * 86_400_000) })
  await db.insert(auditLog).values([...Array(1001).fill(aged(31)), aged(29)])
  vi.useFakeTimers({ toFake: ['setInterval'] })
  try {
    await audit.start(features.depsOf(audit))
    expect(await entries()).toMatchObject([{ action: '29 days' }])
    await db.insert(auditLog).values(aged(31))
    vi.advanceTimersByTime(3_600_000)
  } finally {
    vi.useRealTimers()
  }
  await expect.poll(entries, { timeout: 10_000 }).toHaveLength(1)
})

test.runIf(features.list.some(({ name }) => name === 'admin'))(
  'the panel searches the log and cannot change it',
  async () => {
    const admin = await app.signInAs('admin')
    await record({ action: 'thing.move', details: { to: '<Attic>' } })
    const { id } = (await entries()).at(-1)
    const { text } = await admin.get('/admin/audit?q=attic')
    expect(text).toContain('thing.move')
    expect(text).not.toContain('created the user admin')
    expect((await admin.get(`/admin/audit/${id}`)).text).toContain('&lt;Attic')
    expect((await (await app.signInAs('viewer')).get('/admin/audit')).status).toBe(403)
    expect(
      app.routes.filter(({ method, pattern }) => pattern.startsWith('/admin/audit') && method !== 'GET'),
    ).toEqual([])
  },
)
