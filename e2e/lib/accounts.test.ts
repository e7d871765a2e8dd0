import { userService } from '@hagg/lib/accounts'
import { InvalidInput } from '@hagg/lib/errors'
import { expect, test } from 'vitest'
import { userRolesTable, userRow, userStore, usersTable } from '../../apps/web/src/features/users/index.ts'
import { startTestApp } from '../../apps/web/src/testing.ts'

test("a fork's own rule holds for every way of writing a user", async () => {
  await using app = await startTestApp()
  const users = userService(app.deps, {
    tables: { users: usersTable, userRoles: userRolesTable },
    store: userStore(app.deps.db),
    audited: [],
    row(values) {
      if (values.username === 'root') throw new InvalidInput('username', 'Reserved.')
      return userRow(values)
    },
  })
  const { id } = await users.create({ username: 'lynx' }, 'cli')
  const root = { username: ' root ' }
  await expect(users.checkNew(root, 'cli')).rejects.toThrow('Reserved.')
  await expect(users.create(root, 'cli')).rejects.toThrow('Reserved.')
  await expect(users.update(id, root, 'cli')).rejects.toThrow('Reserved.')
  expect(await users.all()).toMatchObject([{ username: 'lynx' }])
})
