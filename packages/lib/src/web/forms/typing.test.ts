import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { type Scope, withScope } from '../../base/scope.ts'
import { defineField, defineForm, type FormField, field, invalid } from './index.ts'

/** The value of one field, or its message as `{ error }`. */
async function read(one: FormField, input: unknown, scope: Partial<Scope> = {}): Promise<unknown> {
  const form = await withScope(scope, () => defineForm({ one }).bind({ one: input }))
  return form.valid ? form.data.one : { error: form.errors.one.join(' ') }
}
const error = (part: string) => ({ error: expect.stringContaining(part) })

describe('text', () => {
  test.each([
    [field.text(), ' \u00a0Zoe\u0308 ', 'Zoë'],
    [field.text(), '   ', null],
    [field.text({ required: true }), '   ', error('Fill in')],
    [field.text({ trim: false }), ' a ', ' a '],
    [field.text({ transform: (text) => text.toUpperCase(), pattern: /[A-Z]+/ }), 'ab', 'AB'],
    [field.text(), 'a\0b', error('not allowed')],
    [field.text(), 'a\r\nBcc: x', error('not allowed')],
    [field.text(), '\ud800', '\ufffd'],
    [field.text(), ['a', 'b'], error('not a valid')],
    [field.text(), { a: 'b' }, error('not a valid')],
    [field.password(), ' e\u0308 ', ' e\u0308 '],
    [field.textarea({ maxLength: 5 }), 'a\r\nb\r\nc', 'a\nb\nc'],
    [field.textarea(), '\r\nsecond', '\nsecond'],
    [field.text({ maxLength: 2 }), '👩‍👩‍👧🇩🇪', '👩‍👩‍👧🇩🇪'],
    [field.text({ maxLength: 2 }), 'abc', error('at most 2 characters')],
    [field.text({ minLength: 2 }), '👩‍👩‍👧', error('at least 2 characters')],
    [field.text({ maxLength: 2 }), `a${'\u0489'.repeat(100)}`, error('at most')],
    [field.text({ pattern: /a|b/ }), 'ab', error('format')],
    [field.textarea({ pattern: /\d+/m }), '1\nx', error('format')],
    [field.text({ startsWith: 'a' }), 'ba', error('start with “a”')],
    [field.text({ endsWith: 'a' }), 'ab', error('end with “a”')],
    [field.text({ includes: 'a' }), 'b', error('contain “a”')],
    [field.text({ startsWith: 'a', includes: 'b', endsWith: 'c' }), 'abc', 'abc'],
    [field.text({ minLength: 3, messages: { minLength: () => 'Longer!' } }), 'a', error('Longer!')],
    [field.email(), " o'neil+x@müller.example ", "o'neil+x@müller.example"],
    ...['café.otter@example.org', 'o’neil@example.org', '獺@例え.example'].map((text) => [
      field.email(),
      text,
      text,
    ]),
    ...['a@', 'a@b.', 'a b@c.de', 'a@b..de', 'a@b.de,c@d.de'].map((text) => [
      field.email(),
      text,
      error('email'),
    ]),
    [field.url(), 'javascript:alert(1)', error('web address')],
    [field.url(), 'https://[', error('web address')],
    [field.color(), '#AABBCC', '#aabbcc'],
    [field.color(), 'red', error('colour')],
  ])('case %#', async (one, input, expected) => expect(await read(one, input)).toEqual(expected))

  test('long text is counted as a segmenter counts it', async () => {
    const unit = fc.constantFrom('a', '語', '👩‍👩‍👧', '🇩🇪', '👍🏽', 'q\u0308', 'क्षि')
    const property = fc.asyncProperty(fc.string({ unit, minLength: 200, maxLength: 400 }), async (text) => {
      const length = [...new Intl.Segmenter().segment(text)].length
      expect(await read(field.text({ minLength: length, maxLength: length }), text)).toBe(text)
      expect(await read(field.text({ maxLength: length - 1 }), text)).toEqual(error('at most'))
    })
    await fc.assert(property, { seed: 1, numRuns: 30 })
  })
})

describe('numbers', () => {
  test.each([
    ['en', '', null],
    ['en', ' 0 ', 0],
    ['en', '1,5', 1.5],
    ['de', '1,5', 1.5],
    ['de', '1.5', 1.5],
    ['en', '1.234', 1.234],
    ['de', '1,234', 1.234],
    ['en', '1,234', error('two ways')],
    ['de', '1.234', error('mehrdeutig')],
    ['de', 1.234, 1.234],
    ['en', '0,125', 0.125],
    ['en', '1.234,5', 1234.5],
    ['de', '1,234,567.5', 1234567.5],
    ['fr', '−1\u202f234,5', -1234.5],
    ['de-CH', '1’234.50', 1234.5],
    ['ja', '１２', 12],
    ...['1,2,3', '1 5', '12abc', '0x10', 'Infinity', '1e999', '-', '1.234.5', '10²', '1½'].map((text) => [
      'en',
      text,
      error('a number'),
    ]),
  ])('in %s, %j', async (locale, input, expected) => {
    expect(await read(field.number(), input, { locale })).toEqual(expected)
  })

  test.each([
    [field.integer(), '1.5', error('whole')],
    [field.integer(), '1.000', error('two ways')],
    [field.integer(), '9007199254740993', error('whole')],
    [field.integer({ required: true }), '0', 0],
    [field.integer({ required: true }), '', error('Fill in')],
    [field.integer({ min: 1000 }), '999', error('1,000 or more')],
    [field.integer({ max: 5 }), '6', error('5 or less')],
    [field.integer({ min: 1, step: 2 }), '4', error('steps of 2')],
    [field.number({ step: 0.1 }), '0.3', 0.3],
    [field.number({ step: 0.01 }), '123456789.12', 123456789.12],
    [field.number({ min: -1e6, step: 0.01 }), '-999999.99', -999999.99],
    [field.number({ step: 0.01 }), '0.125', error('steps of 0.01')],
    [field.range(), '101', error('100 or less')],
    [field.integer(), '1,5', error('whole')],
    [field.integer(), '12,00', 12],
    [field.integer(), '1.00000000000000000001', error('whole')],
    [field.integer(), '1e-99999999999', error('whole')],
    [field.integer(), '-0e99999999999', 0],
    [field.bigint(), '-9 223 372 036 854 775 808', -(2n ** 63n)],
    [field.bigint(), '9223372036854775808', error('whole')],
    [field.bigint(), 2 ** 60, error('in quotes')],
    [field.bigint({ max: 2n ** 53n }), '9007199254740993', error('9,007,199,254,740,992 or less')],
    [field.decimal(), '12,5', '12.50'],
    [field.decimal(), '-,05', '-0.05'],
    [field.decimal(), '-0', '0.00'],
    [field.decimal(), '1.5e2', '150.00'],
    [field.decimal(), 19.99, '19.99'],
    [field.decimal(), 2 ** 50 + 0.25, error('in quotes')],
    [field.decimal(), '9.999.999.999.999.999,99', '9999999999999999.99'],
    [field.decimal(), '10000000000000000', error('16 digits before')],
    [field.decimal(), '1,234', error('two ways')],
    [field.decimal(), '1.000', error('2 decimal places')],
    [field.decimal(), 'free', error('a number')],
    [field.decimal({ places: 0 }), '1,5', error('whole')],
    [field.decimal({ min: '0.01' }), '0', error('0.01 or more')],
    [field.decimal({ max: '9999999999999999.98' }), '9999999999999999.99', error('or less')],
  ])('rule %#', async (one, input, expected) => expect(await read(one, input)).toEqual(expected))

  test('a decimal with impossible options is refused when it is defined', () => {
    for (const options of [
      { places: 19 },
      { places: -1 },
      { places: 1.5 },
      { min: '0.001' },
      { max: '1,5' },
    ]) {
      expect(() => field.decimal(options)).toThrow('Check places, min and max')
    }
  })

  test('a decimal is read exactly as any locale writes it', async () => {
    const amounts = fc.stringMatching(/^-?[1-9]\d{0,15}\.\d\d$/)
    const property = fc.asyncProperty(
      amounts,
      fc.constantFrom('en', 'de', 'de-CH', 'fr', 'sv'),
      async (amount, locale) => {
        const typed = new Intl.NumberFormat(locale, { minimumFractionDigits: 2 }).format(amount)
        expect(await read(field.decimal(), typed, { locale })).toBe(amount)
      },
    )
    await fc.assert(property, { seed: 1 })
  })
})

describe('JSON', () => {
  test.each([
    [' ', error('Fill in')],
    ['[]', []],
    ['{"a": "e\u0308", "b": [1.50, 6.02e23, -0.0e5]}', { a: 'e\u0308', b: [1.5, 6.02e23, -0] }],
    ['"1e400 \\" 1234567890123456789"', '1e400 " 1234567890123456789'],
    [
      { a: [{ b: null }], c: {} },
      { a: [{ b: null }], c: {} },
    ],
    [{ id: 2 ** 60 }, error('1152921504606847000')],
    ['{a: 1}', error('This is not valid JSON.')],
    ['['.repeat(101) + ']'.repeat(101), error('100 levels')],
    ...['1234567890123456789', '-9007199254740994', '1e400', '1e-400', '0.12345678901234567890'].map(
      (number) => [`{"n": [${number}]}`, error(`The number ${number} `)],
    ),
  ])('case %#', async (input, expected) =>
    expect(await read(field.json({ required: true }), input)).toEqual(expected),
  )

  test('any float that JSON writes is taken, but for an integer past 2^53', async () => {
    const property = fc.asyncProperty(fc.double({ noNaN: true, noDefaultInfinity: true }), async (number) => {
      const isPast = Math.abs(number) > 2 ** 53 && Math.abs(number) < 1e21
      expect(await read(field.json(), String(number))).toEqual(isPast ? error('exactly') : number + 0)
    })
    await fc.assert(property, { seed: 1, numRuns: 300 })
  })
})

describe('a list of texts', () => {
  test.each([
    [field.list(), ' a, b \r\n\r\ne\u0308\n', ['a, b', 'ë']],
    [field.list(), ['a', ' ', 7], ['a', '7']],
    [field.list(), { 1: 'b', 0: 'a' }, ['a', 'b']],
    [field.list(), undefined, []],
    [field.list(), ['a\nb'], error('not allowed')],
    [field.list(), [{ a: 'b' }], error('not a valid')],
    [field.list(), 'a\n'.repeat(1001), error('At most 1,000')],
    [field.list({ required: true }), '\n', error('Fill in')],
    [field.list({ minItems: 2 }), 'a\n ', error('At least 2')],
    [field.list({ maxItems: 1 }), 'a\nb', error('At most 1')],
    [field.list({ maxLength: 2 }), 'ab\n\nabc', error('Line 3: Use at most 2 characters')],
    [field.list({ transform: (text) => text.toLowerCase(), pattern: /[a-z]/ }), 'A\nb', ['a', 'b']],
  ])('case %#', async (one, input, expected) => expect(await read(one, input)).toEqual(expected))
})

describe('dates', () => {
  test.each([
    [field.date(), '2024-02-29', '2024-02-29'],
    ...['2026-02-29', '05/03/2026', '2026-13-01', '0000-01-01'].map((text) => [
      field.date(),
      text,
      error('a date'),
    ]),
    [field.date({ min: '2026-03-05' }), '2026-03-04', error('Mar 5, 2026 or later')],
    [field.time({ step: 900 }), '10:10', error('steps of 900')],
    [field.time(), '10:00:00.0001', error('a time')],
    [field.time(), '24:00', error('a time')],
    [field.week(), '2026-W53', '2026-W53'],
    [field.week(), '2025-W53', error('a week')],
    [field.month({ max: '2026-03' }), '2026-04', error('or earlier')],
    [field.dateTime(), '2026-07-01T12:00', new Date('2026-07-01T10:00Z')],
    [field.dateTime(), '2026-07-01T12:00:00-04:00', new Date('2026-07-01T16:00Z')],
    [field.dateTime(), '2026-03-29T02:30', error('skip')],
    [field.dateTime(), '2026-10-25T02:30', new Date('2026-10-25T00:30Z')],
    [
      field.dateTime(),
      { '': '2026-10-25T02:30', shown: '2026-10-25T01:30:07.000Z Europe/Berlin' },
      new Date('2026-10-25T01:30:07Z'),
    ],
    [
      field.dateTime(),
      { '': '2026-07-01T13:00', shown: '2026-07-01T12:00:00.000Z UTC' },
      new Date('2026-07-01T13:00Z'),
    ],
    [field.dateTime(), { '': '2026-07-01T12:00', shown: 'junk Mars/Base' }, new Date('2026-07-01T10:00Z')],
    [field.dateTime({ min: new Date('2026-07-01T10:01Z') }), '2026-07-01T12:00', error('or later')],
    [field.dateTime({ min: new Date('2026-10-25T01:15Z') }), '2026-10-25T00:30Z', error('or later')],
  ])('case %#, in Berlin', async (one, input, expected) => {
    expect(await read(one, input, { timeZone: 'Europe/Berlin' })).toEqual(expected)
  })
})

describe('choices', () => {
  const choices = [3, 1, { value: 2, label: 'Two', disabled: true }]
  test.each([
    ...['on', 'YES', ' true', '1', true, 1, ['0', '1']].map((input) => [field.checkbox(), input, true]),
    ...['off', 'no', 'false', '0', '', false, undefined].map((input) => [field.checkbox(), input, false]),
    [field.checkbox(), 'maybe', error('yes or no')],
    [field.checkbox({ required: true }), undefined, error('Tick')],
    [field.select({ choices }), ' 1 ', 1],
    [field.select({ choices }), '2', error('options shown')],
    [field.select({ choices }), '4', error('options shown')],
    [field.select({ choices }), ['1', '3'], error('options shown')],
    [field.radio({ choices: [true, false], required: true }), 'false', false],
    [field.radio({ choices, required: true }), undefined, error('Choose an option')],
    [field.multiSelect({ choices }), undefined, []],
    [field.multiSelect({ choices }), '1', [1]],
    [field.checkboxes({ choices }), ['1', '3', '1'], [3, 1]],
    [field.checkboxes({ choices, required: true }), [], error('Choose')],
    [field.checkboxes({ choices, minItems: 2 }), ['1', '1'], error('At least 2')],
    [field.checkboxes({ choices, maxItems: 1 }), ['1', '3'], error('At most 1')],
    [field.image({ src: '/go.png' }), { x: '3', y: '4' }, { x: 3, y: 4 }],
    [field.image({ src: '/go.png' }), '', { x: 0, y: 0 }],
    [field.image({ src: '/go.png' }), undefined, null],
  ])('case %#', async (one, input, expected) => expect(await read(one, input)).toEqual(expected))
})

test('a field of your own parses, refuses and is blank like any other', async () => {
  const tags = defineField({}, { parse: (text) => (text.includes('#') ? invalid('No #.') : text.split(' ')) })
  expect(await read(tags, ' a b ')).toEqual(['a', 'b'])
  expect(await read(tags, '#a')).toEqual(error('No #.'))
  expect(await read(tags, ' ')).toBeNull()
})
