import { cpSync, renameSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { changed, changeNames, merged, randomSchema } from '../../../../fixtures/db/random-schema.ts'
import { Chance } from '../../../../fixtures/db/random-values.ts'
import { scratch } from '../../../../fixtures/db/schema.ts'
import { generate, twins } from '../../../../fixtures/db/twins.ts'
import { testDatabase, testDialect } from '../../../tooling/testing/database.ts'
import { migrate, openDatabase } from '../index.ts'
import { readMigrations } from '../migrations/files.ts'

const [first, rounds] = [Number(process.env.MIGRATION_SEED ?? 1), Number(process.env.MIGRATION_ROUNDS ?? 30)]
const seeds = Array.from({ length: rounds }, (_, at) => first + at)
const conflict = /two branches/

describe.runIf(testDialect() === 'postgres')('both databases end alike, or both refuse', () => {
  let postgres: Awaited<ReturnType<typeof testDatabase>>
  const outcomes = new Map<string, number>()
  const count = (outcome: string) => outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1)
  beforeAll(async () => {
    postgres = await testDatabase({ tables: [] })
    return postgres.close
  })

  async function start(seed: number) {
    const [chance, folder] = [new Chance(seed), scratch()]
    const [databases, base] = [await twins(postgres.db, folder), randomSchema(chance)]
    await generate(folder, {}, base)
    expect(await databases.advance({}, base)).toBeUndefined()
    if (!chance.oneIn(5)) await databases.fill(chance, base, 4)
    const change = (schema, most: number) =>
      changed(
        chance,
        schema,
        chance.times(1, most).map(() => chance.pick(changeNames)),
      )

    /** Whether the change went through. Only rows may stop it, and never without a warning. */
    async function step(from, to): Promise<boolean> {
      const { warnings } = await generate(folder, from, to)
      const refusal = await databases.advance(from, to)
      count(refusal ? 'refused' : 'applied')
      if (!refusal) return true
      expect(Object.values(await databases.rows(from)).flat(), refusal).not.toEqual([])
      expect(warnings.join(), refusal).toContain('this fails if')
      return false
    }
    return { ...databases, chance, folder, base, change, step }
  }

  test.each(seeds)('through a series of changes (seed %i)', async (seed) => {
    await using project = await start(seed)
    let schema = project.base
    for (const _ of [1, 2, 3]) {
      const next = project.change(schema, 3)
      if (!(await project.step(schema, next))) return
      schema = next
      await project.fill(project.chance, schema, 1)
      await project.rows(schema)
    }
  })

  test.each(seeds)('when a branch is merged into one that is deployed (seed %i)', async (seed) => {
    await using project = await start(-seed)
    const { chance, folder, base, change, step } = project
    const [ours, theirs, branch] = [change(base, 2), change(base, 2), scratch()]
    cpSync(folder, branch, { recursive: true })
    const { files } = await generate(branch, base, theirs)
    if (!(await step(base, ours))) return

    // The late migration's name comes just after the first one's, or last.
    const [{ name: initial }] = readMigrations(folder, 'sqlite')
    const name = chance.oneIn(2) ? `${initial}_late.sql` : '9_late.sql'
    const late = files.map((file) => join(dirname(file).replace(branch, folder), name))
    for (const [at, file] of files.entries()) renameSync(file, late[at])
    const both = merged(chance, base, ours, theirs)
    const refusal = await project.advance(ours, both)
    count(refusal ? 'not merged' : 'merged')

    // What a fresh database accepts, as in a test, no deployed one may refuse for the branches' sake.
    const fresh = await openDatabase('sqlite::memory:')
    const onFresh = await migrate(fresh, { folder }).then(() => '', String)
    await fresh.close()
    if (refusal) expect(conflict.test(refusal), `${refusal}\n${onFresh}`).toBe(onFresh !== '')
    else expect(onFresh).toBe('')
    if (!onFresh) return
    for (const file of late) rmSync(file)
    await step(ours, both)
  })

  test('in each of the ways', () => {
    if (process.env.MIGRATION_ROUNDS) console.log(outcomes)
    expect([...outcomes.keys()].sort()).toEqual(['applied', 'merged', 'not merged', 'refused'])
  })
})
