import { spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { breaking, compatible } from '../../fixtures/api.ts'
import { breaks } from './breaks.ts'
import { declarationsOf, lib, recordFile } from './declarations.ts'
import { excepted } from './excepted.ts'

test('what compiled against the last release still compiles', { timeout: 120_000 }, () => {
  const withReason = Object.keys(excepted).filter((change) => excepted[change])
  expect(breaks(readFileSync(recordFile, 'utf8'), declarationsOf())).toEqual(withReason.sort())
})

/** Fills a folder with a package whose entry points are these sources, each in a file of its name under `home`. */
function writePackage(folder: string, sources: Record<string, string>, home = 'src'): string {
  const names = Object.keys(sources)
  const compilerOptions = {
    strict: true,
    declaration: true,
    module: 'nodenext',
    rootDir: 'src',
    skipLibCheck: true,
  }
  const exports = Object.fromEntries(names.map((name) => [`./${name}`, `./${home}/${name}.ts`]))
  const files = {
    'package.json': JSON.stringify({ type: 'module', exports }),
    'tsconfig.build.json': JSON.stringify({ compilerOptions, include: [home] }),
    ...Object.fromEntries(names.map((name) => [`${home}/${name}.ts`, sources[name]])),
  }
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true })
    writeFileSync(join(folder, file), text)
  }
  return folder
}

/** A folder that has the packages of another. */
function folderLike(other: string): string {
  const folder = mkdtempSync(join(tmpdir(), 'api-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  symlinkSync(join(other, 'node_modules'), join(folder, 'node_modules'), 'junction')
  return folder
}

/** Each sample is an entry point, and its file also moves to another folder. */
function breaksIn(samples: string[]): string[] {
  const version = (side: string, home: string) => {
    const sources = samples.map((sample, at) => [
      `s${at}`,
      `${sample.replace(/«(.*?)→(.*?)»/g, side).replace('SELF', `s${at}`)}\nexport {}`,
    ])
    return declarationsOf(writePackage(folderLike(lib), Object.fromEntries(sources), home))
  }
  const found = breaks(version('$1', 'src'), version('$2', 'src/moved'))
  return found.map((change) => change.replace(/\bs\d+\./, '')).sort()
}

test('growth passes', () => {
  expect(breaksIn(compatible)).toEqual([])
})

test('each kind of break is found, and named once', () => {
  expect(breaksIn(breaking.map(([sample]) => sample))).toEqual(breaking.map(([, change]) => change).sort())
})

test('a type whose package is gone does not pass for any type', () => {
  const declarations = declarationsOf(
    writePackage(folderLike(lib), { shop: `export declare const app: import('hono').Hono` }),
  )
  expect(breaks(declarations.replace('hono', 'gone'), declarations)).toEqual([
    'shop.app has a type from a package that is gone',
  ])
})

test('recording takes growth, and refuses a break', () => {
  const folder = folderLike(join(lib, '../..'))
  const record = join(folder, 'api.txt')
  cpSync(join(lib, 'scripts'), join(folder, 'scripts'), { recursive: true })
  writeFileSync(join(folder, 'tsconfig.json'), '{}')
  const shop = (parameters: string) =>
    writePackage(folder, { shop: `export function open(${parameters}) {}` })
  const recording = () =>
    spawnSync(process.execPath, ['scripts/record-api.ts'], { cwd: folder, encoding: 'utf8' })
  writeFileSync(record, declarationsOf(shop('name: string')))

  shop('name: string, late?: boolean')
  expect(recording().status).toBe(0)
  shop('name: string')
  expect(recording()).toMatchObject({ status: 1, stderr: expect.stringContaining('shop.open(2) is gone') })
  expect(readFileSync(record, 'utf8')).toContain('late?: boolean')
})
