import { findLeaks } from '@hagg/lib/testing/leaks'
import { expect, test } from 'vitest'
import { startTestApp } from './testing.ts'

/** The routes and tables that are meant to cross owners, as each finding begins. Adding one takes a line here. */
const shared: string[] = []

test("no route shows, changes or refers to another owner's rows", { timeout: 1_800_000 }, async () => {
  await using app = await startTestApp()
  const { leaks } = await findLeaks(app)
  expect(leaks.filter((leak) => !shared.some((start) => leak.startsWith(`${start} `)))).toEqual([])
})
