import { expect, test } from 'vitest'
import { serveDesk } from '../../../fixtures/records/site.tsx'

/** Tickets from "T100001" on, so that their titles sort as their ids do. */
async function deskWith(count: number) {
  const desk = await serveDesk()
  await desk.db.raw(`insert into tickets (title) with recursive n(i) as
    (select 1 union all select i + 1 from n where i < ${count}) select 'T' || (100000 + i) from n`)
  // The totals' subquery would read every ticket for each one.
  await desk.db.raw('create index tickets_parent on tickets (parent_id)')

  async function open(url: string) {
    const { text, status } = await desk.browser.get(url)
    expect(status).toBe(200)
    const ids = text.match(/(?<=<th scope="row"[^>]*><a[^>]*>T)\d+/g).map((title) => title - 100_000)
    const link = (label: string) =>
      new RegExp(`href="([^"]*)"[^>]*>${label}<`).exec(text)?.[1].replaceAll('&amp;', '&')
    return { text, link, span: [ids[0], ids.at(-1)], follow: (label: string) => open(link(label)) }
  }
  return { ...desk, open }
}

test('a list has numbered pages up to 10,000 rows, and says so when it has more', async () => {
  const { open, tickets, db } = await deskWith(10_000)
  const short = await open('/tickets?page=999')
  expect(short.span).toEqual([25, 1])
  expect(short.text).toMatch(/>10,000 entries<.*Page 400 of 400/s)

  await tickets.add({ title: 'T110001' })
  expect((await open('/tickets')).text).toMatch(/>More than 10,000 entries<(?!.*page=)/s)
  expect((await open('/tickets?q=T1000')).text).toContain('>99 entries<')

  // Ids that lie far apart are counted in another way.
  await db.raw("update tickets set id = 90000 where title = 'T110001'")
  for (const filter of [{}, { priority: { is: 'normal' } }])
    expect(await tickets.boundedCount({ filter })).toEqual({ total: 10_000, more: true })
  expect(await tickets.count()).toBe(10_001)
  await tickets.delete(1)
  for (const filter of [{}, { priority: { is: 'normal' } }])
    expect(await tickets.boundedCount({ filter })).toEqual({ total: 10_000 })
})

test('a long list goes on by cursor from either end, and from a page number', async () => {
  const { open, browser, db } = await deskWith(10_060)
  const first = await open('/tickets?sort=title')
  const [second, last] = [await first.follow('Next'), await first.follow('Last')]
  expect([first.span, second.span, last.span]).toEqual([
    [1, 25],
    [26, 50],
    [10_036, 10_060],
  ])
  expect([first.link('First'), first.link('Previous'), last.link('Next'), last.link('Last')].join('')).toBe(
    '',
  )
  const beforeLast = await last.follow('Previous')
  expect([beforeLast.span, (await beforeLast.follow('Next')).span]).toEqual([[10_011, 10_035], last.span])
  expect(last.link('First')).toBe('/tickets?sort=title')

  const numbered = await open('/tickets?sort=title&page=402')
  expect([numbered.span, (await numbered.follow('Next')).span]).toEqual([
    [10_026, 10_050],
    [10_051, 10_060],
  ])
  expect((await numbered.follow('Previous')).span).toEqual([10_001, 10_025])
  expect((await open('/tickets?sort=title&page=9999')).span).toEqual(last.span)

  // An export and another order leave the place behind.
  expect(last.link('Export as CSV')).toBe('/tickets/export?sort=title')
  expect(last.text).toContain('href="/tickets?sort=price&amp;dir=asc"')
  expect((await browser.get(last.link('Export as CSV'))).text.trim().split('\n')).toHaveLength(10_061)

  await db.raw('delete from tickets where id < 4 or id > 10035')
  expect((await second.follow('Previous')).span).toEqual([4, 28])
  expect((await beforeLast.follow('Next')).span).toEqual(beforeLast.span)
  for (const query of ['after=nonsense', 'after=start&before=end', first.link('Next').split('&')[1]])
    expect((await browser.get(`/tickets?${query}`)).status, query).toBe(400)
})

test('an order that no cursor can name keeps its numbered pages', async () => {
  const { open } = await deskWith(10_001)
  const { span, text } = await open('/tickets?sort=replies&page=401&before=end')
  expect([span, text]).toEqual([[10_001, 10_001], expect.stringContaining('>10,001 entries<')])
})
