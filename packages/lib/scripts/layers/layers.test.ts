import { spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import * as fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { faultsIn, layers } from './rules.ts'

const scripts = join(import.meta.dirname, '..')

/** Runs the real check on a lib of these sources. */
function check(sources: Record<string, string>) {
  const lib = realpathSync(mkdtempSync(join(tmpdir(), 'layers ')))
  onTestFinished(() => rmSync(lib, { recursive: true }))
  symlinkSync(join(scripts, '../../../node_modules'), join(lib, 'node_modules'), 'junction')
  cpSync(scripts, join(lib, 'scripts'), { recursive: true })
  const exports = {
    './mail': './src/batteries/mail/index.ts',
    './html/jsx-runtime': './src/view/html/jsx.ts',
  }
  const compilerOptions = { module: 'nodenext', jsx: 'preserve', allowJs: true, types: [] }
  const files = {
    '../package.json': JSON.stringify({ name: 'lib', type: 'module', exports }),
    '../tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'], exclude: ['**/*.test.*'] }),
    'batteries/mail/index.ts': 'export interface Mail {}',
    ...sources,
  }
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(lib, 'src', file)), { recursive: true })
    writeFileSync(join(lib, 'src', file), text)
  }
  const { status, stderr } = spawnSync(process.execPath, ['scripts/check-layers.ts'], {
    cwd: lib,
    encoding: 'utf8',
  })
  return { status, errors: stderr.split('error: ').slice(1) }
}

/** The faults of imports written as `from > to`. */
function faultsOf(...imports: string[]): string[] {
  const pairs = imports.map((line) => line.split(' > ')).map(([from, to]) => ({ from, to }))
  return faultsIn(Map.groupBy(pairs, ({ from }) => from))
}

const mail = '../../batteries/mail/index.ts'

test('every way to depend on a higher layer fails the check', () => {
  const upward = {
    'data/db/value.ts': `import * as mail from '${mail}'`,
    'data/db/effect.ts': `import '${mail}'`,
    'data/db/type.ts': `import type { Mail } from "${mail}"`,
    'data/db/inline.ts': `export type Mail = import('${mail}').Mail`,
    'data/db/passed-on.ts': `export type * from '${mail}'`,
    'data/db/lazy.ts': `export const load = () => import(\n'${mail}'\n)`,
    'data/db/added.ts': `export {}\ndeclare module '${mail}' { interface Mail { to: string } }`,
    'data/db/named.ts': `import type { Mail } from 'lib/mail'`,
    'data/db/script.js': `/** @type {import('${mail}').Mail} */\nexport const mail = {}`,
    'data/db/markup.tsx': 'export const page = <p />',
  }
  const { status, errors } = check(upward)
  expect(status).toBe(1)
  expect(errors.map((error) => /^(\S+) imports .*, but data is below/.exec(error)?.[1]).sort()).toEqual(
    Object.keys(upward).sort(),
  )
})

test('imports downward, in a test, or only in words pass', () => {
  const result = check({
    'tooling/dev/run.ts': `import '${mail}'\nimport 'node:fs'`,
    'data/db/query.test.ts': `import '${mail}'`,
    'data/db/query.ts': `// import '${mail}'\nexport const sample = "import '${mail}'"`,
  })
  expect(result).toEqual({ status: 0, errors: [] })
})

test('each layer may import itself and those below it, and no other', () => {
  for (const [at, layer] of layers.entries()) {
    const allowed = layers.filter((other) => faultsOf(`${layer}/a/1.ts > ${other}/b/1.ts`).length === 0)
    expect(allowed).toEqual(layers.slice(0, at + 1))
  }
})

test('a folder outside the layers, and an import of test support, fail', () => {
  expect(faultsOf('utils/dates.ts > base/errors.ts', 'loose.ts > base/errors.ts')).toEqual([
    expect.stringContaining('utils/dates.ts is in no layer'),
    expect.stringContaining('loose.ts is in no layer'),
  ])
  for (const support of ['../fixtures/db/schema.ts', 'data/db/rows.test.ts', 'testing/smtp.ts']) {
    expect(faultsOf(`web/forms/index.ts > ${support}`)).toEqual([
      expect.stringContaining('no part of a layer'),
    ])
  }
})

test.each([
  ['two folders', 'web/a/1.ts > web/b/1.ts', 'web/b/2.ts > web/a/2.ts'],
  ['three folders', 'web/a/1.ts > web/b/1.ts', 'web/b/2.ts > web/c/1.ts', 'web/c/2.ts > web/a/2.ts'],
  ['a folder and its subfolder', 'web/a/1.ts > web/a/b/1.ts', 'web/a/b/2.ts > web/a/2.ts'],
  ['two subfolders', 'web/a/b/1.ts > web/a/c/1.ts', 'web/a/c/2.ts > web/a/b/2.ts'],
  ['two folders, by their subfolders', 'web/a/x/1.ts > web/b/x/1.ts', 'web/b/y/1.ts > web/a/y/1.ts'],
  ['a folder and a file of the layer', 'base/text/1.ts > base/errors.ts', 'base/errors.ts > base/text/2.ts'],
])('a circle of %s is shown with an import for each step', (_, ...imports) => {
  const [fault, ...others] = faultsOf(...imports)
  expect(fault.split('\n  ').slice(1)).toEqual(imports.map((line) => line.replace('>', 'imports')))
  expect(others).toEqual([])
  expect(faultsOf(...imports.slice(1))).toEqual([])
})

test('within one folder an import may run back, and two files of a layer are not one folder', () => {
  expect(faultsOf('web/a/1.ts > web/a/2.ts', 'web/a/2.ts > web/a/1.ts')).toEqual([])
  expect(faultsOf('base/scope.ts > base/text/1.ts', 'base/text/1.ts > base/errors.ts')).toEqual([])
})

test('a circle is reported exactly when the folders cannot be put in an order', async () => {
  const folder = fc.integer({ min: 0, max: 6 })
  const property = fc.property(fc.array(fc.tuple(folder, folder), { maxLength: 12 }), (pairs) => {
    // Taking away, again and again, the imports of folders that import nothing leaves only circles.
    let left = pairs.filter(([from, to]) => from !== to)
    for (const _ of pairs) left = left.filter(([, to]) => left.some(([from]) => from === to))
    const faults = faultsOf(...pairs.map(([from, to]) => `web/${from}/a.ts > web/${to}/b.ts`))
    expect(faults.length > 0).toBe(left.length > 0)
  })
  await fc.assert(property, { seed: 1, numRuns: 1000 })
})
