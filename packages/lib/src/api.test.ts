import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { publicApi, recordFile } from '../scripts/public-api.ts'

test('nothing has left the public API (if it was meant to, run `pnpm --dir packages/lib api`)', () => {
  const recorded = readFileSync(recordFile, 'utf8').trim().split(/\r?\n/)
  const present = new Set(publicApi())
  expect(recorded.filter((line) => !present.has(line))).toEqual([])
})

test('the record holds what a user can reach, and nothing else', () => {
  const folder = mkdtempSync(join(tmpdir(), 'api-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const files = {
    'package.json': '{ "exports": { "./shop": "./index.ts" } }',
    'tsconfig.json': '{ "compilerOptions": { "lib": ["es2024"], "strict": true } }',
    'index.ts': `export { type Cart, Closed, open, type Size, tax as vat } from './shop'`,
    'shop.ts': `
      export class Cart {
        #secret = 1
        total = 0
        /** @internal */
        cache = 0
      }
      export class Closed extends Error {}
      export type Size = 'small' | 'large'
      export const tax = { rate: 1 }
      export function open(name: string, options?: { late: boolean }) {}
      export const hidden = 1`,
  }
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text)
  expect(publicApi(folder)).toEqual([
    'shop type Cart',
    'shop type Cart.total',
    'shop type Closed',
    'shop type Size',
    'shop type Size "large"',
    'shop type Size "small"',
    'shop value Closed',
    'shop value open',
    'shop value open(2).late',
    'shop value vat',
    'shop value vat.rate',
  ])
})
