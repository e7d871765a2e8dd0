import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { openDatabase } from '@hagg/lib/db'
import { expect, test } from 'vitest'
import { makeShop } from '../../packages/scaffold/src/pull/shop.fixture.ts'
import { cloneStarter } from './clone.fixture.ts'
import { edit, hagg, read } from './fork.fixture.ts'

const schema = 'apps/web/src/features/existing/schema.ts'

test('a fork pulls an existing database, keeps its edits, and gets a feature that compiles and passes its tests', async () => {
  using fork = await cloneStarter()
  const url = `sqlite:${join(fork.path, 'shop.sqlite')}`
  const db = await openDatabase(url)
  await makeShop(db).finally(db.close)
  writeFileSync(join(fork.path, '.env'), `DB_URL=${url}`)

  await fork.run(hagg('db', 'pull', 'Customer'))
  edit(fork, schema, (text) => text.replace('joined:', 'memberSince:'))
  const { stderr } = await fork.run(hagg('db', 'pull', '--admin'))
  expect(stderr).toContain('"places": The column "spot" is left out')
  expect(read(fork, schema).match(/memberSince:|joined:|existingTable\('Customer'/g)).toHaveLength(2)
  expect(read(fork, 'policy.csv')).toContain('p, admin, admin:order-lines:*')

  await fork.run(hagg('new', 'feature', 'order-lines', '--table', 'Order Lines', '--api'))
  await fork.run(['node', 'node_modules/typescript/bin/tsc', '-p', 'apps/web'])
  const tests = await fork.run([
    'pnpm',
    'exec',
    'vitest',
    'run',
    '--project',
    'sqlite',
    'features/order-lines',
  ])
  expect(tests.stdout).toContain('4 passed')
})
