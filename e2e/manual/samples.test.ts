import { beforeAll, describe, expect, test } from 'vitest'
import { features } from '../../apps/web/src/features.ts'
import { compile, featuresNeeded, type Sample, samplesOf } from './compile.fixture.ts'
import { manual } from './pages.fixture.ts'

const present = features.map(({ name }) => name)
const all = manual().flatMap(samplesOf)
const samples = all.filter((sample) => featuresNeeded(sample).every((name) => present.includes(name)))

const faulty = samplesOf({
  path: 'faulty.md',
  context: `import type { Context } from '@hagg/lib/context'
export declare const ctx: Context
export const limit = 1`,
  text: [
    ['```ts', '// limits.ts', "export const limit = 'own'", '```'],
    [
      '1. In a list:',
      '   ~~~tsx',
      "   import { limit } from './limits.ts'",
      '   ctx.toast(limit)',
      '   ctx.tost(limit)',
      '   ~~~',
    ],
    ['```sh', 'not code', '```'],
    ['```typescript', 'const loose: any = 1', 'unheardOf()', '```'],
  ]
    .flat()
    .join('\r\n'),
})

describe('the code in the manual', () => {
  let errors: Map<Sample, string[]>
  beforeAll(() => {
    errors = compile([...samples, ...faulty])
  }, 300_000)

  for (const sample of all) {
    // A sample about a feature that has been deleted has nothing to compile against.
    test.runIf(samples.includes(sample))(`${sample.page.path}:${sample.line} compiles`, () => {
      expect(errors.get(sample)).toEqual([])
    })
  }

  test('a fault is reported with its page and line', () => {
    expect(faulty.map((sample) => errors.get(sample))).toEqual([
      [],
      [expect.stringMatching(/^faulty.md:9: Property 'tost' does not exist/)],
      ["faulty.md:16: Cannot find name 'unheardOf'.", 'faulty.md:15: A sample must compile without ": any".'],
    ])
  })
})
