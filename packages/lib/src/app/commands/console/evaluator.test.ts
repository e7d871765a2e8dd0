import { runInNewContext } from 'node:vm'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { complete } from './completion.ts'
import { Evaluator } from './evaluator.ts'
import { isIncomplete } from './syntax.ts'

test.each([
  ['{ a: 1, b: 2 }', { a: 1, b: 2 }],
  ['const { a = 1, b: [c, ...d], ...e } = await { b: [2, 3], f: 4 }; [a, c, d, e]', [1, 2, [3], { f: 4 }]],
  ['twice(4) // a comment\nfunction twice(n) { return 2 * n }', 8],
  ['class A { n = 1 }; let b; [new A().n, b]', [1, undefined]],
  ['let sum = 0; for await (const n of [1, 2]) sum += n; sum', 3],
  ["[(await import('node:path')).posix.sep, { import: (n) => n }.import('import(1)')]", ['/', 'import(1)']],
  ['6 * 7; _ + 1', 43],
])('%s', async (code, result) => {
  expect(await new Evaluator({}).run(code)).toEqual(result)
})

test('names last, may be declared again, and leave the globals alone', async () => {
  const evaluator = new Evaluator({ given: 1 })
  await evaluator.run('const fetch = given + 1')
  expect(await evaluator.run('const fetch = fetch + 1; fetch')).toBe(3)
  expect(fetch).toBeTypeOf('function')
  expect(complete('await fet', evaluator.names)).toEqual([['fetch'], 'fet'])
  expect(complete('eq(fetch.toFi', evaluator.names)).toEqual([['toFixed'], 'toFi'])
  expect(complete('missing.deeply.', evaluator.names)).toEqual([[], ''])
})

test.each([
  ['f(1,', true],
  ['`text', true],
  ['{ a: 1,\n b: 2', true],
  ['if (a) {', true],
  ['db.', true],
  ['{ a: 1, b: 2 }', false],
  ["'text", false],
  ['f(1))', false],
  ['', false],
])('more lines could mend %j: %s', (code, incomplete) => {
  expect(isIncomplete(code)).toBe(incomplete)
})

test('mistakes say what to write', async () => {
  const run = (code: string) => new Evaluator({}).run(code)
  await expect(run("import fs from 'node:fs'")).rejects.toThrow('await import(')
  await expect(run('const n: number = 1')).rejects.toThrow(/\(1:7\).*without types/)
  await expect(run('f(')).rejects.toThrow('ends too early')
})

test('a script gives what it gives when it runs whole', async () => {
  const name = fc.constantFrom('a', 'b', 'c')
  const value = fc.oneof(name, fc.json({ maxDepth: 1 }), fc.constantFrom('(1, 2)', '`;`', '/[/;]/.source'))
  const statement = fc
    .tuple(name, value, fc.nat(4))
    .map(
      ([to, from, form]) =>
        [
          `var ${to} = ${from}`,
          `var [${to}] = [${from}]`,
          `${to} = ${from}`,
          `if (${from}) { ${to} = 0 }`,
          `var { x: ${to} = ${from} } = {}`,
        ][form],
    )
  await fc.assert(
    fc.asyncProperty(
      fc.array(statement),
      fc.constantFrom(';', '\n', ' // end\n'),
      async (statements, gap) => {
        const code = ['var a = 1, b = 2, c', ...statements].map((one) => one + gap).join('')
        const script = `${code};JSON.stringify([a, b, c])`
        expect(await new Evaluator({}).run(script)).toBe(runInNewContext(script))
      },
    ),
    { seed: 1, numRuns: 100 },
  )
})
