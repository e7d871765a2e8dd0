import { expect, test } from 'vitest'
import { tagsOf } from '../../../../fixtures/form-browser.ts'
import { defineForm, field, Input } from '../index.ts'

const attributesOf = async (one) =>
  (await tagsOf(<Input form={defineForm({ one }).fill()} name="one" />))[0].attributes

test.each(['integer', 'bigint', 'number', 'decimal', 'email', 'url'])(
  'no browser judges or rewrites what is typed into field.%s',
  async (kind) => expect((await attributesOf(field[kind]())).type).toBe('text'),
)

test('rules for transformed text are not put to the browser', async () => {
  const card = field.text({
    minLength: 16,
    maxLength: 16,
    pattern: /\d+/,
    transform: (text) => text.replaceAll(' ', ''),
  })
  expect(Object.keys(await attributesOf(card)).join()).not.toMatch(/length|pattern/)
})

test.each([
  [/\d+\.\d+/, true],
  [/.{2}/u, true],
  [/.{2}/, false],
  [/[^a]{2}/, false],
  [/\S\S/, false],
  [/[a&&b]/, false],
])('the pattern %s is put to the browser only if it means the same there', async (pattern, isPut) => {
  expect((await attributesOf(field.text({ pattern }))).pattern).toBe(isPut ? pattern.source : undefined)
})
