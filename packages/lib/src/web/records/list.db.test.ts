import { expect, test } from 'vitest'
import { serveDesk } from '../../../fixtures/records/site.tsx'

const titlesIn = ({ text }) => text.match(/(?<=<th scope="row"[^>]*><a[^>]*>)[^<]*/g) ?? []

async function filled() {
  const desk = await serveDesk()
  const [holt, label] = [await desk.people.add({ last: 'Holt' }), await desk.labels.add({ name: '=Office' })]
  const late = await desk.tickets.add({
    ...{ title: 'Late', seenAt: new Date('2030-01-01T23:59:30Z'), assigneeId: holt.id, labels: [label.id] },
    ...{ price: '-1234567890123456.78', serial: -(2n ** 60n), meta: { a: [1] }, secret: 'classified' },
  })
  const next = await desk.tickets.add({
    title: 'Next',
    seenAt: new Date('2030-01-02T00:00Z'),
    priority: 'high',
    note: 'hidden words',
  })
  await desk.comments.add({ ticketId: late.id, body: 'One' })
  return {
    ...desk,
    holt,
    late,
    next,
    list: async (query) => titlesIn(await desk.browser.get(`/tickets?${query}`)),
  }
}

test('a list finds and sorts its rows by what it shows', async () => {
  const { browser, list, holt } = await filled()
  for (const query of [
    'q=holt+office',
    `is_assigneeId=${holt.id}`,
    'is_labels=1',
    'until_seenAt=2030-01-01T23:59',
    'until_price=0',
    'has_price=true',
  ])
    expect(await list(query), query).toEqual(['Late'])
  for (const query of ['q=urgent', 'q=hidden', 'from_seenAt=2030-01-02T00:00', 'is_priority=high&q=next'])
    expect(await list(query), query).toEqual(['Next'])
  expect(await list('q=classified')).toEqual([])
  for (const query of ['sort=replies&dir=desc', 'sort=loud', 'sort=priority'])
    expect(await list(query), query).toEqual(['Late', 'Next'])
  for (const sort of ['note', 'secret', 'labels'])
    expect((await browser.get(`/tickets?sort=${sort}`)).status).toBe(400)
  expect((await browser.get('/tickets')).text).toMatch(
    />Holt<.*>=Office<.*>-1,234,567,890,123,456\.78<.*>1<.*>LATE</s,
  )
})

test("a reference's filter follows the other table from one request to the next", async () => {
  const { browser, people, holt } = await filled()
  const filter = async () =>
    /<(select|input)[^>]* name="is_assigneeId".*?<\/(select|datalist)>/s.exec(
      (await browser.get('/tickets')).text,
    )[0]
  expect(await filter()).toContain('>Holt</option>')
  await people.update(holt.id, { last: 'Stone' })
  expect(await filter()).toMatch(/All<\/option><option value="1">Stone<\/option><\/select>$/)
  for (let n = 0; n < 200; n++) await people.add({ last: `Person ${n}` })
  expect(await filter()).toMatch(/^<input[^>]* placeholder="All"[^>]* hx-get="[^"]*is_assigneeId"/)
})

test('an empty list says why, and a narrowed one has a way back that keeps its order', async () => {
  const { browser, tickets } = await serveDesk()
  expect((await browser.get('/tickets')).text).toContain('No tickets yet.')
  await tickets.add({ title: 'One' })
  expect((await browser.get('/tickets?sort=title')).text).not.toContain('Show all')
  for (const [query, status, words] of [
    ['q=one', 200, '1 entry'],
    ['is_priority=high&page=2', 200, 'Nothing matches.'],
    ['from_price=much', 422, 'Enter a number.'],
  ]) {
    const page = await browser.get(`/tickets?sort=title&${query}`, { htmx: { target: 'tickets-list' } })
    expect([page.status, page.text]).toEqual([status, expect.stringContaining(words)])
    expect(page.text).toContain('<a href="/tickets?sort=title">Show all</a>')
  }
})

test('an export has the matching rows with nothing rounded, as CSV and as JSON', async () => {
  const { browser, tickets } = await filled()
  expect((await browser.get('/tickets/export?q=late')).text.split('\r\n')).toEqual([
    'id,title,priority,assigneeId,assignee,labels,price,replies,note,serial,meta',
    `1,Late,normal,1,Holt,'=Office,-1234567890123456.78,1,,-1152921504606846976,"{""a"":[1]}"`,
    '',
  ])
  const json = async (query) => JSON.parse((await browser.get(`/tickets/export?format=json&${query}`)).text)
  expect(await json('is_labels=1')).toMatchObject([
    {
      price: '-1234567890123456.78',
      serial: '-1152921504606846976',
      labels: [{ id: 1, name: '=Office' }],
      meta: { a: [1] },
      note: null,
    },
  ])
  expect(await json('q=nothing')).toEqual([])
  for (let n = 0; n < 150; n++) await tickets.add({ title: `Long ${n}`, note: 'é'.repeat(1000) })
  expect(await json('')).toHaveLength(152)
  expect((await browser.get('/tickets/export?format=xml')).status).toBe(400)
})

test('an action leaves alone a single row that it is not for', async () => {
  const { browser, people } = await serveDesk()
  const { id } = await people.add({ last: 'Kept', gone: true })
  const { toasts } = await browser.post(`/people/${id}/delete`, {}, { follow: true })
  expect([toasts[0].message, await people.list()]).toMatchObject([
    expect.stringContaining('skipped'),
    [{ id }],
  ])
})

test('a deletion says what goes with it, or what keeps it', async () => {
  const { browser, tickets, people, holt, late, next } = await filled()
  expect((await browser.get(`/people/${holt.id}/delete`)).text).toMatch(
    /lose their reference.*Tickets: 1.*<button/s,
  )
  await tickets.update(next, { reporterId: holt.id, parentId: late.id })
  expect((await browser.get(`/people/${holt.id}/delete`)).text).toMatch(
    /cannot be deleted.*Tickets: 1(?!.*<button)/s,
  )
  expect((await browser.post(`/people/${holt.id}/delete`)).status).toBe(409)
  expect([await people.list(), (await browser.get('/people/9/delete')).status]).toEqual([[holt], 404])

  expect((await browser.get(`/tickets/delete?key=${late.id}`)).text).toMatch(
    /deleted too.*Comments: 1.*Tickets: 1/s,
  )
  const { toasts } = await browser.post(`/tickets/delete?key=${late.id}&key=${next.id}`, {}, { follow: true })
  expect([toasts[0].message, await tickets.list()]).toEqual(['2 entries were deleted.', []])
})
