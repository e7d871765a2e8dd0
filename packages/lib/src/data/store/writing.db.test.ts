import { expect, test } from 'vitest'
import { openDesk, tickets as ticketsTable } from '../../../fixtures/records/desk.ts'
import { innerKey } from './define.ts'

test('the hook hears of each change that is one, and undoes it by throwing', async () => {
  const heard = []
  const { tickets, labels } = await openDesk({
    afterChange({ before, after }) {
      if (after?.title === 'Refused') throw new Error('No.')
      heard.push([before?.title, after?.title])
    },
  })
  const label = await labels.add({ name: 'A' })
  const row = await tickets.add({
    title: 'First',
    price: '10',
    meta: { a: 1 },
    seenAt: new Date(5),
    labels: [label.id],
  })
  expect(await tickets.update(row, { ...row, price: '10.0', note: undefined })).toEqual(row)
  await tickets.update(row.id, { title: 'Second' })
  await expect(tickets.update(row, { title: 'Refused', labels: [] })).rejects.toThrow('No.')
  await expect(tickets.add({ title: 'Refused' })).rejects.toThrow('No.')
  expect(await tickets.list()).toEqual([{ ...row, title: 'Second' }])
  await tickets.delete(row)
  expect(heard).toEqual([
    [undefined, 'First'],
    ['First', 'Second'],
    ['Second', undefined],
  ])
  for (const gone of [tickets.update(row, { title: 'x' }), tickets.delete(row)].map((write) =>
    write.catch((error) => error),
  ))
    expect(await gone).toMatchObject({ status: 404 })
})

test('a write gives the row with what its hook has written', async () => {
  const { tickets } = await openDesk({
    afterChange: ({ after }) => after && tickets.update(after, { note: `Was ${after.title}` }),
  })
  const row = await tickets.add({ title: 'First' })
  expect([row.note, (await tickets.update(row, { title: 'Second' })).note]).toEqual([
    'Was First',
    'Was Second',
  ])
  expect(() => tickets.of(row)).toThrow('of() cannot take the list')
})

test('lists are changed with their row or not at all, and an omitted column is written', async () => {
  const { db, tickets, labels } = await openDesk()
  const [a, b] = [await labels.add({ name: 'A' }), await labels.add({ name: 'B' })]
  const row = await tickets.add({ title: 'T', labels: [a.id, a.id], keywords: ['x'] })
  expect(await tickets.update(row, { labels: [b.id], keywords: ['y', 'x'], secret: 's' })).toMatchObject({
    labels: [b],
    keywords: ['x', 'y'],
  })
  await expect(tickets.update(row, { title: 'New', labels: [999] })).rejects.toMatchObject({
    kind: 'foreign-key',
  })
  await expect(tickets.add({ title: 'Other', labels: [999] })).rejects.toMatchObject({ kind: 'foreign-key' })
  expect(await tickets.list()).toMatchObject([{ title: 'T', labels: [b] }])
  expect(await db.select().from(ticketsTable)).toMatchObject([{ secret: 's' }])
})

test('updates that depend on the row take turns', async () => {
  const { tickets } = await openDesk()
  const row = await tickets.add({ title: 'T', serial: 0n })
  await Promise.all(
    Array.from({ length: 8 }, () => tickets.update(row, ({ serial }) => ({ serial: serial + 1n }))),
  )
  expect((await tickets.find(row)).serial).toBe(8n)
})

test('a narrowed store neither reaches nor makes a row outside it', async () => {
  const { tickets, comments } = await openDesk()
  const [ours, theirs] = [await tickets.add({ title: 'Ours' }), await tickets.add({ title: 'Theirs' })]
  const other = await comments.add({ ticketId: theirs.id, body: 'Theirs' })
  const narrowed = comments.of({ ticketId: ours.id })
  const own = await narrowed.add({ ticketId: theirs.id, body: 'Ours' })
  await narrowed.update(own, { ticketId: theirs.id })
  expect(await narrowed.of({ ticketId: theirs.id }).list()).toEqual([{ ...own, ticketId: ours.id }])
  expect(await narrowed.find(other)).toBeUndefined()
  await expect(narrowed.update(other, { body: 'Mine' })).rejects.toMatchObject({ status: 404 })
  await expect(narrowed.delete(other)).rejects.toMatchObject({ status: 404 })
  expect(await comments.of({ ticketId: undefined }).list()).toEqual([])
  expect(await comments.find(other)).toEqual(other)
})

test('what goes with a row is counted through every level, and is what then goes', async () => {
  const { tickets, people, labels, comments } = await openDesk()
  const [person, label] = [await people.add({ last: 'Holt' }), await labels.add({ name: 'A' })]
  const chain = []
  for (const title of ['Top', 'Middle', 'Bottom']) {
    chain.push(
      await tickets.add({ title, parentId: chain.at(-1)?.id, labels: [label.id], assigneeId: person.id }),
    )
    await comments.add({ ticketId: chain.at(-1).id, body: title })
  }
  const apart = await tickets.add({ title: 'Apart', reporterId: person.id })
  await comments.add({ ticketId: apart.id, body: 'Stays' })
  expect(await people[innerKey].dependents([person])).toEqual([
    { table: 'tickets', effect: 'cleared', count: 3 },
    { table: 'tickets', effect: 'blocking', count: 1 },
  ])
  expect(await tickets[innerKey].dependents([chain[0], chain[2]])).toEqual([
    { table: 'comments', effect: 'deleted', count: 3 },
    { table: 'tickets', effect: 'deleted', count: 1 },
  ])
  expect(await labels[innerKey].dependents([label])).toEqual([
    { table: 'ticket_labels', effect: 'deleted', count: 3 },
  ])
  await tickets.delete(chain[0])
  expect([(await tickets.list()).length, (await comments.list()).length]).toEqual([1, 1])
})
