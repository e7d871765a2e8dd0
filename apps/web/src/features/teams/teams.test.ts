import { afterAll, expect, test } from 'vitest'
import { startTestApp, testPassword } from '../../testing.ts'
import { paths } from './paths.ts'
import { sampleTeam } from './team.fixture.ts'

const app = await startTestApp()
afterAll(app.close)
const { teams, users, features } = app.deps
const has = (feature: string) => features.list.some(({ name }) => name === feature)
const menuOf = ({ text }) => /<section class="team-menu".*?<\/section>/s.exec(text)?.[0]

test('a user who is in no team is told what to do', async () => {
  const [viewer, nobody] = [await app.signInAs('viewer'), await app.signInAs()]
  expect((await viewer.get('/teams')).text).toContain('Create one, or ask someone')
  const page = await nobody.get('/teams')
  expect([page.text, menuOf(page)]).toEqual([expect.stringContaining('Ask someone to invite you'), undefined])
})

test('a member who has no app-wide role lands on their team after signing in', async () => {
  const { url, member } = await sampleTeam(app)
  const client = app.client()
  const { location } = await client.post('/login', { username: member.user.username, password: testPassword })
  expect((await client.get(location)).location).toBe(url)
})

test('code outside a route finds a team by its slug or id, and builds its links', async () => {
  const { team, url } = await sampleTeam(app)
  expect([await teams.bySlug(team.slug), await teams.bySlug('\0')]).toEqual([team, undefined])
  expect(await teams.within(team.id, () => paths.members())).toBe(`${url}/members`)
  await expect(teams.within(team.id + 1, () => {})).rejects.toMatchObject({ status: 404 })
})

test('whoever creates a team owns it, and its name stays text', async () => {
  const ada = await app.signInAs('viewer')
  const { location } = await ada.post('/teams/new', { name: ' <b>Zoë</b> & Söhne ' })
  expect(location).toBe('/t/b-zoe-b-sohne')
  const { text } = await ada.get(location)
  expect(text).toContain('<h1>&lt;b&gt;Zoë&lt;/b&gt; &amp; Söhne</h1><p>Your role: Owner')

  await ada.post(`${location}/rename`, { name: 'Other', slug: 'other' })
  expect(await teams.teamsOf(ada.user)).toMatchObject([
    { name: 'Other', slug: 'b-zoe-b-sohne', role: 'owner' },
  ])
  for (const [values, message] of [
    [{ name: 'x', slug: 'B-Zoe-b-sohne' }, 'is taken'],
    [{ name: '日本' }, 'A short name has'],
    [{ name: 'x', slug: '../a' }, 'A short name has'],
    [{ name: 'a\u202eb' }, 'A name is one line'],
  ]) {
    expect(await ada.post('/teams/new', values)).toMatchObject({
      status: 422,
      text: expect.stringContaining(message),
    })
  }
  expect(await teams.teamsOf(ada.user)).toHaveLength(1)
})

test("the team's home counts its own members, and its invitations for those who may see them", async () => {
  const [{ url, owner, member }] = [await sampleTeam(app), await sampleTeam(app)]
  const figures = async (client) => (await client.get(url)).text.match(/(?<=<strong>)\d+/g)
  expect([await figures(owner), await figures(member)]).toEqual([['3', '0'], ['3']])
})

test('to a superuser who is no member, a team is as missing as any other', async () => {
  const { url } = await sampleTeam(app)
  const root = await app.signInAs('superuser')
  const [real, missing] = [await root.get(`${url}/members`), await root.get('/t/missing/members')]
  const timeless = ({ text }) => text.replace(/data-drawn="\d+"/, '')
  expect([real.status, timeless(real)]).toEqual([404, timeless(missing)])
})

test('the menu has the team of the address, and elsewhere the one that was last open', async () => {
  const [first, second, foreign] = [
    await sampleTeam(app, 'First'),
    await sampleTeam(app, 'Second'),
    await sampleTeam(app, 'Foreign'),
  ]
  const { member } = first
  await teams.setRole(second.team, member.user.id, 'member', 'app')
  expect(menuOf(await member.get('/teams'))).toMatch(
    /<summary.*First.*href="\/t\/second".*href="\/t\/first\/members"/s,
  )
  expect(menuOf(await member.get('/t/second/members'))).toContain('href="/t/second/members" aria-current')
  expect(menuOf(await member.get('/teams'))).toContain('href="/t/second/members"')
  member.cookies.set('team', foreign.team.slug)
  expect((await member.get('/teams')).text).not.toMatch(/foreign/i)
})

test('nobody gives a role above their own or changes someone who has one, and no button offers it', async () => {
  const { url, owner, admin, member, roleOf, urlOf, team } = await sampleTeam(app)
  const [ofOwner, ofAdmin, ofMember] = [await urlOf(owner), await urlOf(admin), await urlOf(member)]
  const linksOn = async (client, page: string) =>
    (await client.get(page)).text.match(/(?<=href=")[^"]+\/members\/\d+[^"]+/g)?.sort()
  expect(await linksOn(member, `${url}/members`)).toBeUndefined()
  expect(await linksOn(admin, `${url}/members`)).toEqual([`${ofAdmin}/role`, `${ofMember}/role`].sort())
  expect(await linksOn(admin, `${ofAdmin}/role`)).toBeUndefined()
  expect(await linksOn(admin, `${ofMember}/role`)).toEqual([`${ofMember}/remove`])
  expect(await linksOn(owner, `${ofMember}/role`)).toEqual([`${ofMember}/hand-over`, `${ofMember}/remove`])

  for (const target of [ofAdmin, ofMember])
    expect((await admin.post(`${target}/role`, { role: 'owner' })).status).toBe(422)
  for (const path of [`${ofOwner}/role`, `${ofOwner}/remove`, `${ofMember}/hand-over`])
    expect((await admin.post(path, { role: 'member' })).status).toBe(403)
  await expect(teams.setRole(team, member.user.id, 'owner', admin.user)).rejects.toMatchObject({
    status: 403,
  })
  await expect(
    teams.setRole(team, (await app.signInAs()).user.id, 'member', owner.user),
  ).rejects.toMatchObject({ status: 404 })
  await admin.post(`${ofMember}/role`, { role: 'admin' })
  expect([await roleOf(owner), await roleOf(admin), await roleOf(member)]).toEqual([
    'owner',
    'admin',
    'admin',
  ])
})

test('removing and leaving count from the next request', async () => {
  const { url, admin, member, urlOf } = await sampleTeam(app)
  expect((await member.get(url)).status).toBe(200)
  await admin.post(`${await urlOf(member)}/remove`)
  expect((await admin.post(`${url}/leave`)).location).toBe('/teams')
  expect([(await member.get(url)).status, (await admin.get(url)).status]).toEqual([404, 404])
})

test('the last owner cannot leave, step down, be removed or be deleted, until the team is handed over', async () => {
  const { team, url, owner, member, roleOf, urlOf } = await sampleTeam(app)
  const root = await app.signInAs('superuser')
  for (const answer of [
    await owner.post(`${url}/leave`),
    await owner.post(`${await urlOf(owner)}/role`, { role: 'member' }),
    await root.post(`/users/${owner.user.id}/delete`),
  ])
    expect(answer.text).toContain('is the last owner of')
  await expect(teams.remove(team, owner.user.id, 'app')).rejects.toThrow('is the last owner of')
  await expect(users.delete(owner.user.id, 'cli')).rejects.toThrow('is the last owner of')
  expect(await roleOf(owner)).toBe('owner')

  await owner.post(`${await urlOf(member)}/hand-over`)
  expect([await roleOf(owner), await roleOf(member)]).toEqual(['admin', 'owner'])
  await users.delete(owner.user.id, 'cli')
  expect(await teams.members.of(team).list()).toHaveLength(2)
})

test('a disabled owner does not replace the last one who can sign in', async () => {
  const { team, url, owner, admin } = await sampleTeam(app)
  await teams.setRole(team, admin.user.id, 'owner', 'app')
  await users.update(admin.user.id, { disabled: true }, 'cli')
  expect((await owner.post(`${url}/leave`)).text).toContain('is the last owner of')
  await users.delete(admin.user.id, 'cli')
})

test('of two owners who go at the same moment, one stays', async () => {
  for (let round = 0; round < 5; round++) {
    const { team, url, owner, admin } = await sampleTeam(app)
    await teams.setRole(team, admin.user.id, 'owner', 'app')
    await Promise.allSettled([
      owner.post(`${url}/leave`),
      round % 2 ? admin.post(`${url}/leave`) : users.delete(admin.user.id, 'cli'),
    ])
    expect(await teams.members.of(team).of({ role: 'owner' }).list()).toHaveLength(1)
  }
})

test('deleting asks for the name', async () => {
  const { team, url, owner, member } = await sampleTeam(app)
  expect((await owner.post(`${url}/delete`, { name: team.slug })).status).toBe(422)
  expect((await member.get(url)).status).toBe(200)
  expect((await owner.post(`${url}/delete`, { name: team.name })).location).toBe('/teams')
  expect([await teams.rows.find(team), await teams.members.of(team).list()]).toEqual([undefined, []])
})

test.runIf(has('admin'))(
  'the panel lists teams and members, keeps the last owner, and shows the roles within a team',
  async () => {
    const { team, owner, member, roleOf, urlOf } = await sampleTeam(app, 'Panel team')
    const [root, support] = [await app.signInAs('superuser'), await app.signInAs('admin')]
    const keyOf = async (client) => (await urlOf(client)).split('/').at(-1)
    expect((await support.get('/admin/teams?q=panel')).text).toContain('panel-team')
    expect((await support.get(`/admin/team-members?is_teamId=${team.id}`)).text).toContain('3 entries')
    expect((await support.post(`/admin/team-members/do/promote?key=${await keyOf(member)}`)).status).toBe(403)
    expect((await root.post(`/admin/team-members/do/remove?key=${await keyOf(owner)}`)).text).toContain(
      'is the last owner',
    )
    await root.post(`/admin/team-members/do/promote?key=${await keyOf(member)}`)
    expect(await roleOf(member)).toBe('owner')

    const [appWide, inTeam] = (await root.get('/admin/roles')).text.split('Within a team</h2>')
    expect([appWide.includes('team:delete'), appWide.includes('team:create')]).toEqual([false, true])
    expect(inTeam).toMatch(
      /team:member.*team:admin.*team:owner.*team:delete(?:(?!Yes).)*No(?:(?!Yes).)*No.*Yes/s,
    )
  },
)

test.runIf(has('admin') && has('audit'))('the audit log names the team', async () => {
  const { admin, member, urlOf } = await sampleTeam(app, 'Audited')
  await admin.post(`${await urlOf(member)}/remove`)
  const { text } = await (await app.signInAs('admin')).get(
    '/admin/audit/export.csv?q=audited&is_action=team.remove&format=json',
  )
  expect(JSON.parse(text)).toMatchObject([
    {
      actor: admin.user.username,
      subject: member.user.username,
      details: '{"team":"audited","teamName":"Audited"}',
    },
  ])
})
