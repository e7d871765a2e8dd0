import { SourceMap } from 'node:module'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { precompile } from './precompile.ts'
import { encodeMappings, shippedMap } from './source-map.ts'
import { decodeMappings, type Segment } from './stack-traces.ts'

const seeded = { seed: 1, numRuns: 60 }
const mapOf = (payload: object): SourceMap => new SourceMap(Object({ version: 3, names: [], ...payload }))

test('mappings read back as they were written, here and in Node', async () => {
  const segment = fc.tuple(fc.nat(5000), fc.nat(2), fc.nat(2 ** 22), fc.nat(300))
  const line = fc
    .uniqueArray(segment, { selector: ([column]) => column })
    .map((all) => all.sort(([a], [b]) => a - b))
  await fc.assert(
    fc.property(fc.array(line, { minLength: 1 }), (lines) => {
      const mappings = encodeMappings(lines)
      expect([...decodeMappings(mappings)]).toEqual(lines)
      const nodes = mapOf({ sources: ['0', '1', '2'], mappings })
      for (const [at, segments] of lines.entries())
        for (const [column, source, originalLine, originalColumn] of segments)
          expect(nodes.findEntry(at, column)).toMatchObject({
            originalSource: `${source}`,
            originalLine,
            originalColumn,
          })
    }),
    seeded,
  )
})

test('each call in precompiled markup leads back to its line and column', async () => {
  const part = fc.constantFrom(
    '{CALL}',
    '<b title={CALL}>größe 🙂</b>',
    '<hr />',
    '\n',
    '\r\n  ',
    '<Box a={CALL}>\n<i>{CALL}</i></Box>',
    '<p {...CALL} />',
    '{`a\nb` + CALL}',
    '{(CALL as string[]).map((n) => <u>{n}{CALL}</u>)}',
  )
  const placeIn = (text: string, word: string): [number, number] => {
    const before = text.slice(0, text.indexOf(word)).split('\n')
    return [before.length - 1, before.at(-1)?.length ?? 0]
  }
  await fc.assert(
    fc.asyncProperty(fc.array(part), async (parts) => {
      let calls = 0
      const source = `type T = 1\nexport const page = () => <div>${parts.join('')}</div>`.replaceAll(
        'CALL',
        () => `call${calls++}()`,
      )
      const [code = '', encoded = ''] = (await precompile(source, 'page.tsx')).split(/\/\/# source.*base64,/)
      const map = mapOf(JSON.parse(atob(encoded)))
      for (const [word] of source.matchAll(/call\d+\(/g)) {
        const [originalLine, originalColumn] = placeIn(source, word)
        expect(map.findEntry(...placeIn(code, word))).toMatchObject({ originalLine, originalColumn })
      }
    }),
    seeded,
  )
})

test("a shipped map keeps the app's columns, and a package's lines", () => {
  const line = (source: number): Segment[] => [
    [0, source, 1, 0],
    [4, source, 1, 9],
    [8, source, 2, 0],
  ]
  const map = JSON.stringify({
    sources: ['/x/app.ts', '/x/node_modules/a/a.js'],
    mappings: encodeMappings([line(0), line(1)]),
  })
  const { sources, mappings } = JSON.parse(shippedMap(map, (source) => source.slice(3)))
  expect(sources).toEqual(['../app.ts', '../node_modules/a/a.js'])
  expect([...decodeMappings(mappings)]).toEqual([line(0), line(1).toSpliced(1, 1)])
})
