import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { tagsOf } from '../../../fixtures/form-browser.ts'
import { BarChart, brandColors, Secret } from './index.ts'

function contrast(...colors: string[]): number {
  const [low, high] = colors
    .map((color) => {
      const [r, g, b] = [...Buffer.from(color.slice(1), 'hex')].map((n) =>
        n <= 10 ? n / 3294.6 : ((n / 255 + 0.055) / 1.055) ** 2.4,
      )
      return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05
    })
    .sort()
  return high / low
}

test('text is readable in both themes, whatever the brand colour', async () => {
  const color = fc
    .uint8Array({ minLength: 3, maxLength: 3 })
    .map((bytes) => `#${Buffer.from(bytes).toString('hex')}`)
  const property = fc.property(color, (color) => {
    const { light, dark, ink } = brandColors(color)
    const pairs = [
      [light, '#ffffff', '#f6f7f9'],
      [dark, '#181b23', '#101218'],
    ].flatMap(([shades, ...grounds]) => [
      [shades.accent, shades['accent-ink']],
      [shades['accent-hover'], shades['accent-ink']],
      ...[shades['bs-primary-bg-subtle'], ...grounds].map((ground) => [ground, shades['bs-link-color']]),
    ])
    for (const pair of [[color, ink], ...pairs])
      expect(contrast(...pair), String(pair)).toBeGreaterThanOrEqual(4.5)
  })
  await fc.assert(property, { seed: 1, examples: [['#ffffff'], ['#000000'], ['#ffff00'], ['#777777']] })
  expect(brandColors('#0f766e').light.accent).toBe('#0f766e')
  expect(() => brandColors('red;}')).toThrow('six hex digits')
})

test('a secret is saved as it is shown', async () => {
  const property = fc.asyncProperty(fc.string({ unit: 'grapheme' }), async (text) => {
    const link = (await tagsOf(<Secret id="s" text={text} fileName="a.txt" />)).find(({ tag }) => tag === 'a')
    expect(await (await fetch(link.attributes.href)).text()).toBe(`${text}\n`)
  })
  await fc.assert(property, { seed: 1, numRuns: 30 })
})

test('bars are as high as their share of the highest, and say their value', async () => {
  const barsOf = async (...values) =>
    (await tagsOf(<BarChart label="Sales" bars={values.map((value) => ({ label: '<a>', value }))} />))
      .filter(({ tag }) => tag === 'li')
      .map(({ attributes, text }) => `${attributes.style} ${text}`)
  expect(await barsOf(500, 2000, -1)).toEqual([
    '--share:0.250 <a>: 500',
    '--share:1.000 <a>: 2,000',
    '--share:0 <a>: -1',
  ])
  expect(await barsOf(0)).toEqual(['--share:0 <a>: 0'])
})
