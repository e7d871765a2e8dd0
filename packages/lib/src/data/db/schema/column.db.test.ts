import { expect, test } from 'vitest'
import { project } from '../../../../fixtures/db/project.ts'
import { column, table } from '../index.ts'

test('createdAt is the time of the insert unless one is given, and is never null', async () => {
  const { db, evolve } = await project()
  const items = table('items', { id: column.id(), createdAt: column.createdAt() })
  await evolve([items])
  const start = Date.now()
  await db.insert(items).values([{}, { createdAt: new Date(5) }])
  const [now, given] = (await db.select().from(items).orderBy(items.id)).map((row) => row.createdAt.getTime())
  expect([now >= start, now <= Date.now(), given]).toEqual([true, true, 5])
  await expect(db.update(items).set({ createdAt: null })).rejects.toMatchObject({ kind: 'not-null' })
})
