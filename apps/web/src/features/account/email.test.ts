import { startSmtp } from '@hagg/lib/testing/smtp'
import { afterAll, describe, expect, test } from 'vitest'
import { startTestApp } from '../../testing.ts'

const smtp = await startSmtp()
const app = await startTestApp(smtp.settings)
afterAll(() => app.close().then(smtp.close))
const { users } = app.deps

describe.runIf('mail' in app.deps)('with mail', () => {
  test('an address changes once its owner confirms it, and the old one is told', async () => {
    const [client, stranger] = [await app.signInAs(), await app.signInAs()]
    const emailNow = async () => (await users.byId(client.user.id)).email
    await client.post('/account/email', { email: 'first@example.com' })
    await client.post('/account/email', { email: 'second@example.com' })
    const [replaced] = (await smtp.next('first@example.com')).links
    const [link] = (await smtp.next('second@example.com')).links
    expect([(await client.post(replaced)).status, (await stranger.post(link)).status]).toEqual([404, 404])
    expect((await client.get(link)).status).toBe(200)
    expect(await emailNow()).toBe(client.user.email)

    const answers = await Promise.all([client.post(link), client.post(link)])
    expect(answers.map(({ status }) => status).sort()).toEqual([303, 404])
    expect(await emailNow()).toBe('second@example.com')
    expect((await smtp.next(client.user.email)).text).toContain('second@example.com')
  })

  test('only its owner learns that an address has an account', async () => {
    const client = await app.signInAs()
    await app.createUser('owner')
    const answers = []
    for (const email of ['owner@example.com', 'free@example.com']) {
      const { status, toasts } = await client.post('/account/email', { email }, { follow: true })
      answers.push([status, toasts[0].message.replace(email, '')])
    }
    expect(answers[0]).toEqual(answers[1])
    expect(await smtp.next('owner@example.com')).toMatchObject({
      links: [],
      text: expect.stringContaining('already'),
    })
  })

  test('asking is throttled for the user and for the recipient', async () => {
    const ask = async (client, email) => (await client.post('/account/email', { email })).status
    const [one, two] = [await app.signInAs(), await app.signInAs()]
    const statuses = []
    for (const name of ['a', 'a', 'A', 'b', 'c', 'd']) statuses.push(await ask(one, `${name}@example.com`))
    expect([...statuses, await ask(two, 'a@example.com')]).toEqual([303, 303, 303, 303, 303, 429, 429])
  })

  test("a password that someone else sets is told to the user, in the user's language", async () => {
    const { id, email } = await app.createUser('told')
    await users.setLocale(id, 'de')
    await users.update(id, { passwordHash: 'another' }, 'cli')
    expect((await smtp.next(email)).subject).toBe('Ihr Konto told wurde geändert')
  })
})
