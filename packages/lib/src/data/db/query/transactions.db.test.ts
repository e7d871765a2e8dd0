import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { failure, fresh, people } from '../../../../fixtures/db/schema.ts'
import { currentScope, withScope } from '../../../base/scope.ts'
import { lockTimeout, Mutex } from '../drivers/mutex.ts'
import { ConstraintError, DatabaseUnavailableError, openDatabase } from '../index.ts'
import { driverKey } from './database.ts'

async function store() {
  const db = await fresh()
  const all = db.prepare(db.select().from(people).orderBy(people.nameKey))
  const add = async (nameKey: string) => void (await db.insert(people).values({ nameKey }))
  return { db, add, names: async () => (await all()).map((row) => row.nameKey).join('') }
}

test("a failure between two writes leaves neither, and takes no other request's write with it", async () => {
  const { db, add, names } = await store()
  const [started, proceed] = [Promise.withResolvers(), Promise.withResolvers()]
  const failing = db.transaction(async () => {
    await add('a')
    started.resolve(await names())
    await proceed.promise
    throw new Error('halfway')
  })
  expect(await started.promise).toBe('a')
  expect(await names()).toBe('')
  const other = add('b')
  await sleep(5)
  proceed.resolve()
  await expect(failing).rejects.toThrow('halfway')
  await other
  expect(await names()).toBe('b')
})

test('parallel nested transactions and statements each keep their own outcome', async () => {
  const { db, add, names } = await store()
  const nested = (name: string, fails: boolean) =>
    db.transaction(async () => {
      await db.transaction(() => add(name))
      await sleep(2)
      if (fails) throw new Error(name)
    })
  await db.transaction(() =>
    Promise.allSettled([nested('a', true), add('b'), nested('c', false), nested('d', true), add('e')]),
  )
  expect(await names()).toBe('bce')
})

test('a failed statement spoils its transaction on both databases, unless it has a savepoint', async () => {
  const { db, add, names } = await store()
  const swallowing = db.transaction(async () => {
    await add('a')
    await add('a').catch(() => {})
  })
  await expect(swallowing).rejects.toThrow('its own db.transaction()')
  expect(await names()).toBe('')
  await db.transaction(async () => {
    await add('a')
    expect(await failure(db.transaction(() => add('a')))).toBeInstanceOf(ConstraintError)
    await add('b')
  })
  expect(await names()).toBe('ab')
})

test('work that was not awaited is finished if it had begun, and refused if it comes late', async () => {
  const { db, add, names } = await store()
  const ended = Promise.withResolvers()
  let late: Promise<unknown>
  await db.transaction(async () => {
    void db.transaction(() => sleep(5).then(() => add('a')))
    late = failure(ended.promise.then(() => add('b')))
  })
  ended.resolve()
  expect(String(await late)).toContain('outlived its transaction')
  expect(await names()).toBe('a')
})

test('afterCommit runs outside the transaction, only for what was committed, and cannot undo it', async () => {
  const log = { info: vi.fn(), warn: vi.fn(), error: vi.fn() }
  const db = await openDatabase((await fresh()).url, { log })
  onTestFinished(db.close)
  const seen: unknown[] = []
  db.afterCommit(() => seen.push('at once'))
  await db.transaction(async () => {
    db.afterCommit(() => Promise.reject(new Error('broken')))
    await db.transaction(async () =>
      db.afterCommit(async () => seen.push((await db.select().from(people)).length)),
    )
    await failure(db.transaction(async () => Promise.reject(db.afterCommit(() => seen.push('undone')))))
    await db.raw("insert into people (name_key) values ('a')")
    expect(seen).toEqual(['at once'])
  })
  expect(seen).toEqual(['at once', 1])
  expect(log.error).toHaveBeenCalledOnce()
})

test('a lock keeps two handles apart, and needs a transaction', async () => {
  const one = await fresh()
  const two = await openDatabase(one.url)
  onTestFinished(two.close)
  const steps: string[] = []
  const locked = (db) =>
    db.transaction(async () => {
      await db.lock('name')
      steps.push('in')
      await sleep(20)
      steps.push('out')
    })
  await Promise.all([locked(one), locked(two)])
  expect(steps).toEqual(['in', 'out', 'in', 'out'])
  await expect(one.lock('name')).rejects.toThrow('inside db.transaction()')
})

test('waiting for a stalled transaction ends in an error, while a moving line never does', async () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const mutex = new Mutex()
  const turns = [1, 2, 3, 4].map(() => failure(Promise.resolve(mutex.acquire())))
  for (const _ of [1, 2]) {
    vi.advanceTimersByTime(lockTimeout - 1)
    mutex.release()
  }
  vi.advanceTimersByTime(lockTimeout)
  expect(await Promise.all(turns)).toEqual([
    'no error',
    'no error',
    'no error',
    expect.any(DatabaseUnavailableError),
  ])
})

describe.runIf(process.env.TEST_DIALECT === 'sqlite')('writes of one turn', () => {
  async function sharing() {
    const { db, add, names } = await store()
    const heard = []
    const write = (locale: string, work = async () => {}) =>
      withScope({ locale }, () =>
        db.shareCommit(() =>
          db.transaction(async () => {
            await add(currentScope().locale)
            db.afterCommit(async () => heard.push(`${currentScope().locale} after ${await names()}`))
            await work()
          }),
        ),
      ).then(async () => `${locale} sees ${await names()}`, String)
    return { db, add, names, write, heard, commits: vi.spyOn(db[driverKey], 'connect') }
  }

  test('share a commit, and each keeps its own scope, its error and its callbacks', async () => {
    const { write, heard, commits } = await sharing()
    await write('a')
    vi.spyOn(performance, 'now').mockReturnValue(0)
    onTestFinished(() => void vi.restoreAllMocks())
    const refused = () => Promise.reject(new Error('not this one'))
    expect(await Promise.all([write('b'), write('c', refused), write('a'), write('d')])).toEqual([
      'b sees abd',
      'Error: not this one',
      expect.stringContaining('ConstraintError'),
      'd sees abd',
    ])
    expect(heard).toEqual(['a after a', 'b after abd', 'd after abd'])
    expect(commits).toHaveBeenCalledTimes(2)
  })

  test('are finished before the database closes', async () => {
    const { db, add } = await sharing()
    const written = db.shareCommit(() => add('a')).then(() => 'written')
    await db.close()
    expect(await written).toBe('written')
  })

  test('do not wait for all that follow a slow one', async () => {
    const { write } = await sharing()
    const slow = write('a', () => sleep(15))
    expect(await write('b', () => slow)).toBe('b sees ab')
  })

  test('are not confirmed when their transaction is lost, and the next begins anew', async () => {
    const { db, write, heard, commits } = await sharing()
    vi.spyOn(performance, 'now').mockReturnValue(0)
    onTestFinished(() => void vi.restoreAllMocks())
    // SQLite does this by itself when the disk is full.
    const lose = () => db.raw('rollback').then(() => Promise.reject(new Error('full')))
    const all = await Promise.all([write('a'), write('b', lose), write('c')])
    expect([all, heard]).toEqual([['Error: full', 'Error: full', 'c sees c'], ['c after c']])

    commits.mockRejectedValueOnce(new Error('locked'))
    expect([await write('d'), await write('e')]).toEqual(['Error: locked', 'e sees ce'])
  })
})
