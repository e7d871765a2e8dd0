import { rowRule } from '@hagg/lib/records'
import { createApp, inTeam, path, signedIn, teamCan } from '@hagg/lib/routing'
import { withScope } from '@hagg/lib/scope'
import { startSmtp } from '@hagg/lib/testing/smtp'
import { afterAll, expect, test } from 'vitest'
import { listen, until } from '../../apps/web/src/features/live/listen.fixture.ts'
import { sampleTeam } from '../../apps/web/src/features/teams/team.fixture.ts'
import { startDesk, ticketStore, ticketsOf } from './desk.fixture.ts'

const smtp = await startSmtp()
const app = await startDesk(smtp.settings)
afterAll(async () => {
  await app.close()
  await smtp.close()
})
const { db, teams, live, uploads, jobs } = app.deps
const tickets = ticketStore(db)

test('raw SQL is checked against the tables of all features, also those that no query has used yet', async () => {
  await expect(db.raw('select * from codes')).rejects.toThrow('A query on "codes"')
})

test('one rule decides the route, its link, its tick box and the ticked rows', async () => {
  const { team, url, member, admin } = await sampleTeam(app)
  const ours = tickets.of(team)
  const [own, other] = [
    await ours.add({ title: 'Own', authorId: member.user.id }),
    await ours.add({ title: 'Other', authorId: admin.user.id }),
  ]
  const edit = ({ id }) => `${url}/tickets/${id}/edit`
  for (const [client, row, allowed] of [
    [member, own, true],
    [member, other, false],
    [admin, own, true],
  ] as const) {
    const { text } = await client.get(`${url}/tickets`)
    expect([
      text.includes(edit(row)),
      text.includes(`name="key" value="${row.id}"`),
      (await client.get(`${url}/tickets/${row.id}`)).text.includes(edit(row)),
      (await client.get(`${url}/tickets/${row.id}`)).text.includes('By its id'),
      (await client.get(edit(row))).status,
      (await client.post(edit(row), { title: row.title, authorId: row.authorId })).status,
    ]).toEqual([allowed, allowed, allowed, allowed, allowed ? 200 : 403, allowed ? 303 : 403])
  }
  await member.post(`${url}/tickets/delete?key=${own.id}&key=${other.id}`)
  expect(await ours.list()).toMatchObject([{ title: 'Other' }])
})

test('a job, its mail, its links and its audit entry are those of the team that queued it', async () => {
  const samples = [await sampleTeam(app, 'North'), await sampleTeam(app, 'South')]
  for (const { team } of samples) await tickets.of(team).add({ title: `Of ${team.name}` })
  await jobs.stop(1000)
  for (const { member, url } of samples) await member.post(`${url}/tickets/report`)
  await jobs.start()
  const mails = [await smtp.next(), await smtp.next()].sort((a, b) => a.subject.localeCompare(b.subject))
  expect(mails.map(({ subject, text }) => `${subject} ${text}`)).toEqual([
    expect.stringMatching(/^Of North .*· North.*\/t\/north\/tickets/s),
    expect.stringMatching(/^Of South .*· South.*\/t\/south\/tickets/s),
  ])
  const entries = await db.raw(
    "select details from audit_log where action = 'tickets.report' order by details",
  )
  expect(entries).toEqual([
    { details: '{"team":"north","teamName":"North"}' },
    { details: '{"team":"south","teamName":"South"}' },
  ])
})

test("a team's topic is for its members, and ends for one who is removed or whose team is deleted", async () => {
  const [{ team, member, admin, urlOf }, other] = [await sampleTeam(app), await sampleTeam(app)]
  const query = `channel=tickets:${team.id}&channel=tickets:${team.id}:7`
  for (const client of [other.owner, await app.signInAs('superuser')])
    for (const channel of [`tickets:${team.id}`, `tickets:${team.id}:7`, 'tickets'])
      expect((await client.get(`/live?channel=${channel}`, { hangUp: true })).status).toBe(403)

  const [leaving, staying] = [await listen(app.url, member, query), await listen(app.url, admin, query)]
  await live.to(ticketsOf(other.team.id)).refresh()
  await live.to(ticketsOf(team.id, 7)).refresh()
  await until(() => expect(leaving.messages()).toHaveLength(1))
  await admin.post(`${await urlOf(member)}/remove`)
  await until(() => expect(leaving.ended).toBe(true))
  await live.to(ticketsOf(team.id)).refresh()
  await until(() => expect(staying.messages()).toHaveLength(2))
  await teams.delete(team)
  await until(() => expect(staying.ended).toBe(true))
  expect(leaving.messages()).toHaveLength(1)
})

test("a file is its row's team's, whatever key is asked for, and goes with the team", async () => {
  const [{ team, url, member, owner }, other] = [await sampleTeam(app), await sampleTeam(app)]
  const { key } = await uploads.save({ name: 'plans.txt', content: [Buffer.from('Plans')] })
  const first = await tickets.of(team).add({ title: 'With a file', scan: key })
  await tickets.of(team).add({ title: 'Refers to it', parentId: first.id })
  expect([(await member.get(`${url}/files/${key}`)).text, (await member.get(`${url}/tickets`)).text]).toEqual(
    ['Plans', expect.stringContaining('plans.txt')],
  )
  expect((await other.owner.get(`${other.url}/files/${key}`)).status).toBe(404)
  expect((await other.owner.get(`${other.url}/tickets`)).text).not.toContain('plans.txt')

  const upload = new FormData()
  upload.set('title', 'Uploaded')
  upload.set('scan', new File(['More'], 'more.txt'))
  await member.post(`${url}/tickets/new`, upload)
  const [{ scan }] = await tickets.of(team).list()
  await owner.post(`${url}/delete`, { name: team.name })
  await until(async () => expect(await uploads.find(scan)).toBeUndefined())
  expect([scan?.length, await tickets.of(team).list()]).toEqual([32, []])
})

test("the panel shows every team's rows, and ties none to another team's", async () => {
  const [a, b] = [await sampleTeam(app), await sampleTeam(app)]
  const [one, two] = [
    await tickets.of(a.team).add({ title: 'Panel one' }),
    await tickets.of(b.team).add({ title: 'Panel two' }),
  ]
  const root = await app.signInAs('superuser')
  expect((await root.get('/admin/tickets?q=panel')).text).toMatch(/Panel two.*Panel one/s)
  const edit = `/admin/tickets/${one.id}/edit`
  const row_version = /name="row_version" value="([^"]+)"/.exec((await root.get(edit)).text)[1]
  expect((await root.post(edit, { title: 'Panel one', parentId: two.id, row_version })).status).toBe(422)
  await root.post(edit, { title: 'Changed', row_version })
  const [{ details }] = await db.raw("select details from audit_log where action = 'admin.tickets.update'")
  expect(JSON.parse(details)).toMatchObject({ teamId: a.team.id, after: { title: 'Changed' } })
})

test('a rule that lacks what it needs stops the start, and a link that lacks its team says so', () => {
  const start =
    (pattern: string, access, options = {}) =>
    () =>
      createApp({ routes: { mine: (route) => route.get(pattern, access, (ctx) => ctx.json({}), options) } })
  expect(start('/tickets', teamCan('ticket:list'))).toThrow('its path needs one')
  expect(start('/t/:team', inTeam)).toThrow('Add the feature "teams"')
  expect(start('/tickets/:ticket', rowRule(tickets, () => true)(signedIn))).toThrow('Rename :ticket')

  const rule = rowRule(tickets, () => true)
  const onlyOne = (route) => {
    route.post('/tickets/:id/delete', rule(signedIn), (ctx) => ctx.json({}))
    route.post('/tickets/delete', signedIn, (ctx) => ctx.json({}))
  }
  expect(() => createApp({ routes: { onlyOne } })).toThrow('Put it around POST /tickets/delete too')

  const home = path('/t/:team')
  expect(home).toThrow('No team is in scope')
  expect(withScope({ team: { id: 1, slug: 'a', name: 'A' } }, () => [home(), home({ team: 'b' })])).toEqual([
    '/t/a',
    '/t/b',
  ])
})
