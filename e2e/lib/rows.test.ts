import { makeRow } from '@hagg/lib/testing'
import { expect, test } from 'vitest'
import { tables } from '../../apps/web/src/deps.ts'
import { usersTable } from '../../apps/web/src/features/users/index.ts'
import { startTestApp } from '../../apps/web/src/testing.ts'

test('every table of the app gets rows, which its stores and pages can read', async () => {
  await using app = await startTestApp()
  const { db, users } = app.deps
  await app.deps.features.seed()
  for (const table of [...tables, ...tables]) expect(await makeRow(db, table)).not.toEqual({})

  const user = await makeRow(db, usersTable)
  expect(await users.byLogin(user.username)).toMatchObject({ id: user.id })
  const browser = await app.signInAs('superuser')
  const pages = app.routes.filter(
    ({ method, pattern }) => method === 'GET' && /^\/(admin|users|jobs|audit|webhooks)[^:*]*$/.test(pattern),
  )
  expect(pages.length).toBeGreaterThan(5)
  for (const { pattern } of pages)
    expect([pattern, (await browser.get(pattern)).status]).not.toEqual([pattern, 500])
})
