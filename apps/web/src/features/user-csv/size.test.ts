import { expect, test, vi } from 'vitest'
import { usersTable } from '../users/index.ts'
import { importingApp } from './import.fixture.ts'

const { app, hagg, load, stored } = await importingApp()

const names = Array.from({ length: 650 }, (_, n) => `user${String(n).padStart(3, '0')}`)
const rows = names.map((name) => `${name},${name}@example.org,,viewer`)
const file = ['username,email,name,roles', ...rows.toReversed()].join('\n')

/** How many rows each statement gives, on any handle of the database, while `work` runs. */
async function counting<T>(work: () => Promise<T>) {
  const statement = Object.getPrototypeOf(app.deps.db.select().from(usersTable).prepare())
  const { all } = statement
  const counts: number[] = []
  const spy = vi.spyOn(statement, 'all').mockImplementation(async function (...values) {
    const found = await all.apply(this, values)
    counts.push(found.length)
    return found
  })
  const result = await work().finally(() => spy.mockRestore())
  return { result, most: Math.max(...counts), total: counts.reduce((sum, count) => sum + count) }
}

test.each(['user list', 'user list --json', 'user list example', 'user export'])(
  '"%s" gives every user in order, and reads a hundred at a time',
  async (line) => {
    await load(file)
    const { result, most } = await counting(() => hagg(line))
    expect(result.stdout.match(/user\d+(?=@)/g)).toEqual(names)
    expect(most).toBe(101)
  },
)

test('the page exports a hundred users at a time', async () => {
  await load(file)
  const admin = await app.signInAs('admin')
  const { result, most } = await counting(() => admin.get('/users/export'))
  expect(result.text).toContain(rows.join('\r\n'))
  expect(most).toBe(101)
})

test('an import reads only the users whom its rows could mean', async () => {
  await load(file)
  const { result, total } = await counting(() => load('email\nuser001@example.net\n'))
  expect(result.stderr).toContain('so this user is user0012.')
  expect(total).toBeLessThan(10)
})

test('rows that are far apart in a file still know of each other', async () => {
  const around = (first: string, last: string) =>
    ['username,email,name,roles,Note', first, ...rows, last].join('\n')
  expect((await load(around('ann', 'ANN'))).stderr).toContain('line 653: "ANN" is on line 2 too.')
  expect((await load(around('ann,,,,Fine', 'bo,,,,Resigned'))).stderr).toContain('--map "Note=status"')
  expect((await load(around(',ann@example.org', 'ann'))).stderr).toContain('Imported 652 users.')
  expect((await stored()).slice(0, 2).map(([username]) => username)).toEqual(['ann', 'ann2'])
})
