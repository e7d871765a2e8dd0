// The files that follow from the code. What a deleted feature leaves behind fails none of these tests.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { envExample, type Settings } from '@hagg/lib/config'
import { schemaDrift } from '@hagg/lib/db/tools'
import { featureSettings } from '@hagg/lib/features'
import { checkTranslations } from '@hagg/lib/testing'
import { Command } from 'commander'
import { expect, test } from 'vitest'
import { createCli } from './cli.ts'
import { migrations } from './config.ts'
import { tables } from './deps.ts'
import { features } from './features.ts'
import { root } from './root.ts'
import { settings } from './settings.ts'

test('the migrations match the schema (else run `pnpm hagg db generate`)', async () => {
  const drift = await schemaDrift({ tables, folder: migrations })
  expect(drift.filter((change) => !change.startsWith('drop table'))).toEqual([])
})

test('a feature declares each feature that it imports', async () => {
  const home = join(import.meta.dirname, 'features')
  const byFolder = new Map()
  for (const entry of readdirSync(home, { withFileTypes: true }).filter((one) => one.isDirectory())) {
    const folder = entry.name
    const index = readdirSync(join(home, folder)).find((file) => /^index\.tsx?$/.test(file))
    const exported = index ? Object.values(await import(join(home, folder, index))) : []
    byFolder.set(
      folder,
      features.find((feature) => exported.includes(feature)),
    )
  }
  const undeclared = [...byFolder].flatMap(([folder, feature]) =>
    (feature ? readdirSync(join(home, folder)) : [])
      .filter((file) => /(?<!\.(test|spec|fixture))\.tsx?$/.test(file))
      .flatMap((file) => [
        ...readFileSync(join(home, folder, file), 'utf8').matchAll(/from '\.\.\/([\w-]+)\//g),
      ])
      .map(([, other]) => byFolder.get(other)?.name)
      .filter((name) => name && !(name in { ...feature.needs, ...feature.wants }))
      .map((name) => `"${feature.name}" imports "${name}", so add that to its needs`),
  )
  expect(undeclared).toEqual([])
})

test('every text that goes through t() is translated', async () => {
  const folders = ['packages/lib/src', 'apps/web/src'].map((folder) => join(root, folder))
  const locales = features.some(({ name }) => name === 'language') ? ['en', 'de'] : ['en']
  const problems = await checkTranslations({ folders, locales })
  // A text may be replaced by a plain string without a visit to messages.ts.
  expect(problems.filter((problem) => !problem.endsWith('is never used'))).toEqual([])
})

test('.env.example lists every setting', async () => {
  const wanted = envExample(featureSettings(settings, features))
  const written = read('.env.example')
  if (wanted.split('\n\n').every((entry) => written.includes(`${entry.trimEnd()}\n`))) return
  await expect(wanted, howToRewrite).toMatchFileSnapshot(join(root, '.env.example'))
})

test('docs/settings.md lists every setting', async () => {
  const owners = [{ name: 'app', settings }, ...features]
  const rows = owners.flatMap(({ name: owner, settings = {} as Settings }) =>
    Object.entries(settings).map(([name, { aliases, default: value = '', help }]) => [
      [name, ...aliases].map(code).join(' or '),
      code(String(value)),
      help,
      owner,
    ]),
  )
  await expectReference('docs/settings.md', rows)
})

test('docs/cli.md lists every command', async () => {
  const owners = new Map<string, string>()
  for (const feature of features) {
    const alone = new Command()
    feature.commands?.(alone, async () => {})
    for (const [name] of leavesOf(alone)) owners.set(name, feature.name)
  }
  const rows = leavesOf(createCli()).map(([name, command]) => [
    code(`${name} ${command.usage().replace('[options]', '').trim()}`.trim()),
    command.options.map(({ flags }) => code(flags)).join(' '),
    command.description().replace(/^./, (first) => first.toUpperCase()),
    owners.get(name) ?? 'app',
  ])
  await expectReference('docs/cli.md', rows)
})

const howToRewrite = 'Rewrite it with: pnpm exec vitest run project.test --project sqlite -u'
const read = (file: string): string => readFileSync(join(root, file), 'utf8').replaceAll('\r\n', '\n')
const code = (text: string): string => text && `\`${text}\``

function leavesOf(parent: Command, prefix = ''): [string, Command][] {
  return parent.commands.flatMap((command) => {
    const name = prefix + command.name()
    return command.commands.length > 0 ? leavesOf(command, `${name} `) : [[name, command]]
  })
}

/** The page ends in a table of these rows. Those of a feature that has been deleted may stay. */
async function expectReference(page: string, rows: string[][]): Promise<void> {
  const text = read(page)
  const start = text.lastIndexOf('\n\n') + 2
  const [head, , ...written] = text.slice(start).trim().split('\n').map(cellsOf)
  const present = ['app', ...features.map(({ name }) => name)]
  const wanted = rows.map((cells) => cells.map((cell) => cell.replaceAll('|', '\\|')))
  if (String(written.filter((cells) => present.includes(cells.at(-1)))) === String(wanted)) return
  await expect(text.slice(0, start) + tableOf(head, wanted), howToRewrite).toMatchFileSnapshot(
    join(root, page),
  )
}

const cellsOf = (row: string): string[] =>
  row
    .slice(1, -1)
    .split(/(?<!\\)\|/)
    .map((cell) => cell.trim())

/** Aligned, as the formatter wants it. */
function tableOf(head: string[], rows: string[][]): string {
  const widths = head.map((_, at) => Math.max(...[head, ...rows].map((cells) => cells[at].length)))
  return [head, widths.map((width) => '-'.repeat(width)), ...rows]
    .map((cells) => `| ${cells.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |\n`)
    .join('')
}
