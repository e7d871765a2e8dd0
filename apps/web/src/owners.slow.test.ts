import { findLeaks } from '@hagg/lib/testing/leaks'
import { expect, test } from 'vitest'
import { startTestApp } from './testing.ts'

/** The routes and tables that are meant to cross owners, as each finding begins. Adding one takes a line here. */
const shared: string[] = []

/** By feature, the routes that no made-up request gets into. Each needs a test of its own. */
const triedElsewhere: Record<string, string[]> = {
  teams: ['GET /teams/join', 'POST /teams/join'],
}

test("no route shows, changes or refers to another owner's rows", { timeout: 1_800_000 }, async () => {
  await using app = await startTestApp()
  const { leaks, unreached } = await findLeaks(app)
  expect(leaks.filter((leak) => !shared.some((start) => leak.startsWith(`${start} `)))).toEqual([])
  expect(unreached.filter((route) => !Object.values(triedElsewhere).flat().includes(route))).toEqual([])
})
