import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { startSmtp } from '@hagg/lib/testing/smtp'
import { afterAll, expect, test, vi } from 'vitest'
import { testPassword as password, startTestApp } from '../../testing.ts'
import { sampleTeam } from './team.fixture.ts'

const smtp = await startSmtp()
const app = await startTestApp({ ...smtp.settings, REGISTRATION: 'invite' })
afterAll(async () => {
  await app.close()
  await smtp.close()
})
const { teams, users, features } = app.deps
const has = (feature: string) => features.list.some(({ name }) => name === feature)

async function linkFrom(client, url: string, role = 'member'): Promise<string> {
  const { text } = await client.post(`${url}/members/invitations`, { role })
  return /\/teams\/join\?token=[\w-]+/.exec(text)[0]
}

test('a link lets one user in, also in a race, and only when they say so', async () => {
  const { url, admin, roleOf } = await sampleTeam(app)
  const link = await linkFrom(admin, url, 'admin')
  const guests = [await app.signInAs(), await app.signInAs(), await app.signInAs()]
  expect((await guests[0].get(link)).text).toContain('Your role: Admin')
  expect(await roleOf(guests[0])).toBeUndefined()
  await Promise.all(guests.map((guest) => guest.post(link, { role: 'owner' })))
  expect((await Promise.all(guests.map(roleOf))).filter(Boolean)).toEqual(['admin'])
  expect((await admin.get(`${url}/members/invitations`)).text).toContain('No pending invitations.')
})

test('a link neither changes the role of a member nor is used up by one', async () => {
  const { url, owner, member, roleOf } = await sampleTeam(app)
  const link = await linkFrom(owner, url, 'owner')
  expect((await member.post(link)).location).toBe(url)
  expect([await roleOf(member), (await app.client().get(link)).status]).toEqual(['member', 200])
})

test('nobody invites to a role above their own, or revokes such an invitation', async () => {
  const { team, url, owner, admin, member } = await sampleTeam(app)
  expect((await admin.post(`${url}/members/invitations`, { role: 'owner' })).status).toBe(422)
  expect((await member.post(`${url}/members/invitations`, { role: 'member' })).status).toBe(403)
  const link = await linkFrom(owner, url, 'owner')
  const [{ id }] = await teams.invitations.of(team).list()
  const revoke = `${url}/members/invitations/${id}/revoke`
  expect((await admin.get(`${url}/members/invitations`)).text).not.toContain(revoke)
  expect((await admin.post(revoke)).status).toBe(403)
  expect((await owner.get(`${url}/members/invitations`)).text).toContain(revoke)
  await owner.post(revoke)
  expect((await app.client().get(link)).status).toBe(404)
})

test.each([
  ['its inviter is removed', ({ team, admin }) => teams.remove(team, admin.user.id, 'app')],
  ['its inviter is demoted', ({ team, admin }) => teams.setRole(team, admin.user.id, 'member', 'app')],
  ['its inviter is disabled', ({ admin }) => users.update(admin.user.id, { disabled: true }, 'cli')],
  ['its team is deleted', ({ team }) => teams.delete(team)],
  ['a week has passed', () => vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 7 * 86_400_000 + 1 })],
])('a link is dead once %s', async (_, happen) => {
  const sample = await sampleTeam(app)
  const link = await linkFrom(sample.admin, sample.url)
  expect((await app.client().get(link)).status).toBe(200)
  await happen(sample)
  const { status } = await app.client().post(link, { username: 'late', password }).finally(vi.useRealTimers)
  expect([status, await users.byLogin('late')]).toEqual([404, undefined])
})

test.runIf(has('mail'))(
  'an invitation by mail is for that address alone, is never shown, and names the team',
  async () => {
    const { url, admin, roleOf } = await sampleTeam(app, 'Mail <team>')
    const [ada, eve] = [await app.signInAs(), await app.signInAs()]
    const invite = () =>
      admin.post(
        `${url}/members/invitations`,
        { email: ada.user.email.toUpperCase(), role: 'member' },
        { follow: true },
      )
    expect((await invite()).text).not.toContain('token=')
    const earlier = (await smtp.next()).links[0]
    await invite()
    const mail = await smtp.next()
    expect([mail.subject, mail.html]).toEqual([
      'You are invited to “Mail <team>”',
      expect.stringContaining('· Mail &lt;team&gt;'),
    ])
    const [link] = mail.links

    expect([(await ada.get(earlier)).status, (await eve.post(link)).status]).toEqual([404, 403])
    expect((await app.client().post(link, { username: 'second', password })).text).toContain(
      'Sign in to join',
    )
    await ada.post(link)
    expect([await roleOf(ada), await roleOf(eve), await users.byLogin('second')]).toEqual([
      'member',
      undefined,
      undefined,
    ])
  },
)

test.runIf(has('mail') && has('registration'))(
  'someone new gets an account with no app-wide role, and an address only from a mail',
  async () => {
    const { url, admin, roleOf } = await sampleTeam(app)
    await admin.post(`${url}/members/invitations`, { email: 'new@example.com', role: 'member' })
    const links = {
      'new@example.com': (await smtp.next('new@example.com')).links[0],
      '': await linkFrom(admin, url),
    }
    for (const [email, link] of Object.entries(links)) {
      const [guest, username] = [app.client(), `new${email.length}`]
      expect((await guest.post(link, { username: admin.user.username, password })).text).toContain('is taken')
      const joined = await guest.post(link, {
        username,
        password,
        email: 'other@example.com',
        roles: 'admin',
      })
      const user = await users.byLogin(username)
      expect([joined.location, user.email ?? '', user.roles, await roleOf({ user })]).toEqual([
        url,
        email,
        [],
        'member',
      ])
      expect((await guest.get(url)).status).toBe(200)
    }
  },
)

test('an invitation that its inviter could no longer make is gone for good', async () => {
  const { team, url, owner, admin } = await sampleTeam(app)
  const links = [await linkFrom(admin, url), await linkFrom(owner, url, 'owner'), await linkFrom(owner, url)]
  await teams.remove(team, admin.user.id, 'app')
  await teams.setRole(team, admin.user.id, 'admin', 'app')
  await teams.handOver(team, admin.user.id, owner.user)
  await teams.setRole(team, owner.user.id, 'owner', 'app')
  expect(await Promise.all(links.map(async (link) => (await app.client().get(link)).status))).toEqual([
    404, 404, 200,
  ])
})

test('inviting and joining while the team or the user is deleted is no server error', async () => {
  for (let round = 0; round < 5; round++) {
    const [{ team, url, admin }, guest] = [await sampleTeam(app), await app.signInAs()]
    const link = await linkFrom(admin, url)
    const [joined] = await Promise.all([guest.post(link), users.delete(guest.user.id, 'cli')])
    const [invited] = await Promise.all([
      admin.post(`${url}/members/invitations`, { role: 'member' }),
      teams.delete(team),
    ])
    expect(Math.max(joined.status, invited.status)).toBeLessThan(500)
  }
})

test('without the permission for newcomers, an invitation makes no account', async () => {
  const CASBIN_POLICY = join(app.deps.app.dataDir, 'policy.csv')
  writeFileSync(
    CASBIN_POLICY,
    readFileSync(app.deps.config.CASBIN_POLICY, 'utf8').replace(/.*newcomer:.*/, ''),
  )
  await using strict = await startTestApp({ CASBIN_POLICY, REGISTRATION: 'invite' })
  const { url, owner } = await sampleTeam(strict)
  await strict.client().post(await linkFrom(owner, url), { username: 'new', password })
  expect(await strict.deps.users.byLogin('new')).toBeUndefined()
})

test('with registration closed and no mail, there are only links, and only for those who have an account', async () => {
  await using closed = await startTestApp()
  const { url, admin } = await sampleTeam(closed)
  const { text } = await admin.get(`${url}/members/invitations`)
  expect([text.includes('name="email"'), text.includes('have an account here')]).toEqual([false, true])
  const answer = await closed.client().post(await linkFrom(admin, url), { username: 'new', password })
  expect([answer.text, await closed.deps.users.byLogin('new')]).toEqual([
    expect.stringContaining('ask an administrator'),
    undefined,
  ])
})
