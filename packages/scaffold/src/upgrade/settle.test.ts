import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import * as fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { mergeAround, mergeLines } from './lines.ts'
import { align } from './manifests.ts'
import { settle } from './settle.ts'

const scratch = mkdtempSync(join(tmpdir(), 'hagg-settle-'))
afterAll(() => rmSync(scratch, { recursive: true }))
const settled = (path, ...texts) =>
  settle(
    path,
    texts.map((text) => Buffer.from(text)),
    scratch,
  )
const lines = (text) => (text ? text.split(' ') : [])

test('of changes to different lines of a list, each is made, in its place', async () => {
  const fate = fc.constantFrom('stays', 'ours changes', 'ours removes', 'theirs changes', 'theirs removes')
  await fc.assert(
    fc.property(fc.array(fate, { maxLength: 8 }), (fates) => {
      const after = (...sides) =>
        fates.flatMap((fate, at) => {
          if (!sides.some((side) => fate.startsWith(side))) return `line ${at}`
          return fate.endsWith('removes') ? [] : `${fate} ${at}`
        })
      expect(mergeLines(after(), after('ours'), after('theirs'))).toEqual(after('ours', 'theirs'))
    }),
    { seed: 1, numRuns: 2000 },
  )
})

test('whatever is merged has every added line, and none that one side removed', async () => {
  const side = fc.shuffledSubarray(['a', 'b', 'c', 'd', 'e', 'f', ''])
  await fc.assert(
    fc.property(side, side, side, (base, ours, theirs) => {
      for (const merged of [mergeLines(base, ours, theirs), mergeAround(base, ours, theirs)].filter(
        Boolean,
      )) {
        for (const line of 'abcdef') {
          const has = [ours, theirs].map((one) => one.includes(line))
          expect(merged.includes(line)).toBe(base.includes(line) ? has.every(Boolean) : has.some(Boolean))
        }
      }
    }),
    { seed: 1, numRuns: 20_000 },
  )
})

test.each([
  ['', 'x', 'y', 'x y'],
  ['', 'x z', 'y z', 'x z y'],
  ['a', 'x', 'y', undefined],
  ['a', '', 'y', undefined],
  ['a b', 'x', 'a y b', undefined],
])('a list of %j, made %j and %j, becomes %j', (base, ours, theirs, merged) => {
  expect(mergeLines(...[base, ours, theirs].map(lines))?.join(' ')).toBe(merged)
})

test.each([
  ['a', 'x a', 'y', 'x y'],
  ['a b', 'y', 'a b x', 'y x'],
  ['', 'x', 'y', undefined],
  ['a', 'x a', '', undefined],
  ['a b', 'x b', 'a y', undefined],
])('code of %j, made %j and %j, becomes %j', (base, ours, theirs, merged) => {
  expect(mergeAround(...[base, ours, theirs].map(lines))?.join(' ')).toBe(merged)
})

test('two imports in one place are both kept, and two statements are a conflict', () => {
  const file = (imported, statement) => `${imported}\nconst a = 1\n${statement}`
  const [ours, theirs] = ["import { x } from 'x'\n", "import { y } from 'y'\n"]
  expect(settled('a.ts', file('', ''), file(ours, 'x()\n'), file(theirs, 'y()\n'))).toEqual({
    text: file(ours + theirs, '<<<<<<< HEAD\nx()\n=======\ny()\n>>>>>>> starter\n'),
    clean: false,
  })
})

test.each([
  ['as it is', (text) => text],
  ['with CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['without its last line end', (text) => text.trimEnd()],
  ['with a byte order mark', (text) => `\ufeff${text}`],
  ['as UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
])('a policy that is saved %s gets the new line', (_, saved) => {
  const base = 'p, admin, user:*\n'
  expect(settled('policy.csv', base, saved(`${base}p, büro, post:*\n`), `${base}p, admin, job:*\n`)).toEqual({
    text: `${base}p, büro, post:*\np, admin, job:*\n`,
    clean: true,
  })
})

test('a grant that the fork has taken back does not return in a new form', () => {
  expect(
    settled('policy.csv', '# Roles\np, viewer, user:*\n', '# Roles\n', '# Roles\np, viewer, user:list\n'),
  ).toBeUndefined()
})

test('tables that both have widened are merged by their rows', () => {
  const { text, clean } = settled(
    'docs/settings.md',
    '| A   | B   |\n| --- | --- |\n| 1   | 2   |\n',
    '| A     | B   |\n| ----- | --- |\n| first | 2   |\n',
    '| A   | B      |\n| --- | ------ |\n| 1   | 2      |\n| 3   | fourth |\n',
  )
  expect([text, clean]).toEqual(['| A | B |\n| --- | --- |\n| first | 2 |\n| 3 | fourth |\n', true])
})

test('what is no text, or no JSON, is left to git', () => {
  expect(settled('logo.csv', '\0\0\x01', '\0\0\x02', '\0\0\x03')).toBeUndefined()
  expect(settled('package.json', '{}', '{', '{ "a": 1 }')).toBeUndefined()
})

test('a manifest takes the later of two versions, and marks only a script that both have changed', () => {
  const manifest = (test, dependencies) => JSON.stringify({ scripts: { test }, dependencies })
  const base = manifest('a', { hono: '^5.0.0', zod: '^4.1.0' })
  const ours = { hono: '^5.10.0', own: '1', zod: '^4.2.0' }
  const theirs = { added: '2', hono: '^5.9.0', zod: '^4.3.0' }
  const merged = settled('package.json', base, manifest('a', ours), manifest('c', theirs))
  expect([JSON.stringify(JSON.parse(merged.text)), merged.clean]).toEqual([
    manifest('c', { added: '2', hono: '^5.10.0', own: '1', zod: '^4.3.0' }),
    true,
  ])
  expect(settled('package.json', base, manifest('b', ours), manifest('c', theirs))).toEqual({
    text: expect.stringContaining(
      '{\n<<<<<<< HEAD\n    "test": "b"\n=======\n    "test": "c"\n>>>>>>> starter\n  }',
    ),
    clean: false,
  })
})

test('what the app shares with the lib is raised, and never lowered', () => {
  const merged = { dependencies: { hono: '^4.9.0', zod: '^4.10.0', commander: 'link:../mine' } }
  align(merged, {}, { hono: '^5.0.3', zod: '^4.6.7', commander: '^15.0.0', ajv: '^8.0.0' }, () => false)
  expect(merged).toEqual({ dependencies: { hono: '^5.0.3', zod: '^4.10.0', commander: 'link:../mine' } })
})
