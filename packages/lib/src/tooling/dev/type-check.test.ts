import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import * as fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { TypeCheck } from './type-check.ts'
import { readTypeErrors, type TypeReport, typeErrorsAsText } from './type-errors.ts'

const typescript = dirname(createRequire(import.meta.url).resolve('typescript/package.json'))

function project({ config = '.' } = {}) {
  const root = mkdtempSync(join(tmpdir(), 'types-'))
  onTestFinished(() => rmSync(root, { recursive: true, force: true }))
  const write = (file: string, text: string): void => {
    mkdirSync(dirname(join(root, file)), { recursive: true })
    writeFileSync(join(root, file), text)
  }
  write('tsconfig.json', '{ "compilerOptions": { "lib": ["es5"], "types": [], "skipLibCheck": true } }')
  const [reports, printed]: [TypeReport[], string[]] = [[], []]
  const check = new TypeCheck(root, config, {
    browser: (report) => reports.push(report),
    terminal: (text) => printed.push(text),
  })
  return {
    root,
    write,
    check,
    reports,
    printed,
    install() {
      mkdirSync(join(root, 'node_modules'))
      symlinkSync(typescript, join(root, 'node_modules/typescript'), 'junction')
    },
    async run() {
      check.start()
      await vi.waitUntil(() => !reports.at(-1)?.outdated, { timeout: 25_000 })
      return reports.at(-1)
    },
  }
}

test('an error has its place, its whole message and its line of code, and its end is told once', async () => {
  const { install, write, run, printed } = project()
  install()
  write(
    'my (2) ö.ts',
    "\uFEFFconst given = { a: { b: '\x1b[2J' } }\r\n\t/* 🙂 */ const größe: { a: { b: number } } = given\r\n",
  )
  expect((await run())?.errors).toEqual([
    {
      place: 'my (2) ö.ts:2:17',
      code: 'TS2322',
      message: expect.stringMatching(/^Type .*\n.*'a\.b'.*\n.*'number'\.$/),
      excerpt: ['/* 🙂 */ const ', 'größe', ': { a: { b: number } } = given'],
    },
  ])
  write('my (2) ö.ts', '')
  await run()
  await run()
  expect(printed).toEqual([expect.stringMatching(/ö\.ts:2:17.*1 type error\./s), 'No type errors.\n'])
})

test('a check that a save has overtaken is never reported', async () => {
  const { root, write, check, run, reports } = project()
  // A compiler that has printed an error, and is not done yet.
  write('node_modules/typescript/package.json', '{}')
  write(
    'node_modules/typescript/bin/tsc',
    "console.log('error TS1: stale'); require('fs').mkdirSync('begun'); setTimeout(() => {}, 20_000)",
  )
  check.start()
  await vi.waitUntil(() => existsSync(join(root, 'begun')), { timeout: 25_000 })
  write('node_modules/typescript/bin/tsc', "console.log('error TS2: fresh')")
  await run()
  expect(reports.flatMap(({ errors }) => errors)).toMatchObject([{ message: 'fresh' }])
})

test('a missing compiler is told once, and a missing configuration is an error', async () => {
  const { install, run, printed } = project({ config: 'elsewhere' })
  await run()
  await run()
  expect(printed).toEqual([expect.stringMatching(/^warning: .*pnpm add --save-dev typescript\n$/)])
  install()
  expect((await run())?.errors).toMatchObject([{ place: '', message: expect.stringContaining('elsewhere') }])
})

test('every error is counted, and no message steers the terminal', async () => {
  const message = fc.string({ unit: 'binary' }).map((text) => `\x1b[2J${text.replace(/[\r\n]/g, '')}`)
  await fc.assert(
    fc.property(fc.array(message, { maxLength: 30, size: 'max' }), (messages) => {
      const output = messages.map((text, at) => `gone.ts(${at + 1},1): error TS1: ${text}\n  more\n`).join('')
      const report = readTypeErrors(output, tmpdir())
      expect(report.total).toBe(messages.length)
      expect(report.errors.map((one) => one.message)).toEqual(
        messages.slice(0, 20).map((text) => `${text}\n  more`),
      )
      expect(typeErrorsAsText(report)).not.toContain('\x1b[2J')
    }),
    { seed: 1, numRuns: 50 },
  )
})
