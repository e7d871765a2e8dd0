// A fork's tests put up with what a deleted feature leaves behind. The starter itself carries none of it.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { envExample } from '@hagg/lib/config'
import { schemaDrift } from '@hagg/lib/db/tools'
import { featureSettings } from '@hagg/lib/features'
import { checkTranslations } from '@hagg/lib/testing'
import { expect, test } from 'vitest'
import { migrations } from '../../apps/web/src/config.ts'
import { tables } from '../../apps/web/src/deps.ts'
import { features } from '../../apps/web/src/features.ts'
import { settings } from '../../apps/web/src/settings.ts'
import { starter } from './clone.fixture.ts'
import { brokenLinks } from './fork.fixture.ts'
import { optional } from './optional.fixture.ts'

test('no table, setting or translation is left over', async () => {
  expect(await schemaDrift({ tables, folder: migrations })).toEqual([])
  const example = envExample(featureSettings(settings, features))
  await expect(example).toMatchFileSnapshot(join(starter, '.env.example'))
  const folders = ['packages/lib/src', 'apps/web/src'].map((folder) => join(starter, folder))
  expect(await checkTranslations({ folders, locales: ['en', 'de'] })).toEqual([])
})

test('no link of the manual leads nowhere', () => {
  expect(brokenLinks({ path: starter })).toEqual([])
})

test('docs/forking.md lists each optional feature with what it needs', () => {
  const page = readFileSync(join(starter, 'docs/forking.md'), 'utf8').replaceAll('`', '')
  const rows = page
    .slice(page.lastIndexOf('| Feature'))
    .trim()
    .split(/\r?\n/)
    .slice(2)
    .map((row) =>
      row
        .slice(1)
        .split('|')
        .map((cell) => cell.trim()),
    )
  expect(rows.map(([folder, , needs]) => [folder, needs])).toEqual(
    optional.map(({ folder, needs }) => [folder, needs.join(', ')]),
  )
})
