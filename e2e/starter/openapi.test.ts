// The OpenAPI document, in the hands of tools that know nothing of this project.
import { cpSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { apiClient } from '@hagg/lib/testing/api'
import { Validator } from '@seriousme/openapi-schema-validator'
import { afterAll, expect, test } from 'vitest'
import { startShop } from '../lib/shop.fixture.ts'
import { temporaryFolder } from './clone.fixture.ts'

const app = await startShop({ SERVER_BASE_PATH: '/shop' })
afterAll(app.close)
const fetchDocument = async () => JSON.parse((await app.client().get('/api/v1/openapi.json')).text)

test('a validator accepts it, and it has each route once with its permissions', async () => {
  const [document, validator] = [await fetchDocument(), new Validator()]
  expect([await validator.validate(structuredClone(document)), validator.version]).toEqual([
    { valid: true },
    '3.1',
  ])
  const operations = Object.values(document.paths).flatMap(Object.values)
  const routes = app.routes.filter(({ pattern }) => pattern.startsWith('/api/'))
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(routes.length)
  expect(document.paths['/api/v1/t/{team}/goods/{id}'].patch.security).toEqual([{ token: ['good:update'] }])
  expect(document.paths['/api/v1/openapi.json'].get.security).toEqual([])
})

// openapi-typescript needs the API of TypeScript 5, so the client is a project of its own.
const packages = ['openapi-typescript@7.13.0', 'openapi-fetch@0.17.0', 'typescript@5.9.3', '@types/node@24']

test('a generated client compiles, and does a whole round', async () => {
  using client = temporaryFolder()
  writeFileSync(join(client.path, 'package.json'), '{ "type": "module" }')
  cpSync(join(import.meta.dirname, 'api-round.fixture.ts'), join(client.path, 'round.ts'))
  await client.run(['pnpm', 'add', '--prefer-offline', ...packages])
  await client.run([
    'pnpm',
    'exec',
    'openapi-typescript',
    `${app.url}/api/v1/openapi.json`,
    '--output',
    'schema.ts',
  ])
  const strictly = ['--strict', '--noEmit', '--allowImportingTsExtensions', '--module', 'nodenext']
  await client.run(['pnpm', 'exec', 'tsc', ...strictly, 'round.ts'])

  const user = await app.createUser('ada', 'viewer')
  const { slug } = await app.deps.teams.create({ name: 'Acme' }, user)
  const baseUrl = new URL((await fetchDocument()).servers[0].url, app.url).href
  const { stdout } = await client.run(['node', 'round.ts', baseUrl, (await apiClient(app, user)).token, slug])
  expect(stdout).toBe('The round is done.\n')
})
