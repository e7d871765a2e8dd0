import { expect, test } from 'vitest'
import { testPassword as password, startTestApp } from '../../testing.ts'
import { setupLink } from './setup.tsx'

test('the link creates one superuser, also when several use it at once', async () => {
  await using app = await startTestApp({ SERVER_BASE_PATH: '/crm' })
  const link = await setupLink(app.deps)
  expect((await app.client().get('/login')).text).toContain('There is no account yet.')
  for (const guess of ['/setup', '/setup?token=guess']) {
    expect((await app.client().post(guess, { username: 'eve', password })).status).toBe(404)
  }
  for (const form of [
    { username: 'a b', password },
    { username: 'ada.lovelace', password: 'Ada.Lovelace1' },
  ]) {
    expect((await app.client().post(link, form)).status).toBe(422)
  }

  const attempts = ['ada', 'bob', 'cy'].map((username) =>
    app.client().post(link, { username, password }, { follow: true }),
  )
  expect((await Promise.all(attempts)).map(({ status }) => status).sort()).toEqual([200, 404, 404])
  expect(await app.deps.users.all()).toMatchObject([{ roles: ['superuser'] }])
  expect(await setupLink(app.deps)).toBeUndefined()
  expect(app.log()).not.toContain(new URL(link).searchParams.get('token'))
})

test('sample users leave the link open, and a real one voids it for good', async () => {
  await using app = await startTestApp()
  const { features, users } = app.deps
  const link = await setupLink(app.deps)
  await features.seed()
  const samples = await users.all()
  await features.seed()
  expect(await users.all()).toEqual(samples)
  expect(samples.length).toBeGreaterThan(25)
  expect(samples.flatMap(({ roles }) => roles)).toEqual([])
  expect((await app.client().get(link)).status).toBe(200)

  await users.delete((await app.createUser('first')).id, 'cli')
  expect((await app.client().get(link)).status).toBe(404)
})
