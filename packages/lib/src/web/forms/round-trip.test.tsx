import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { entriesOf, formData, post, tagsOf } from '../../../fixtures/form-browser.ts'
import { withScope } from '../../base/scope.ts'
import { defineForm, Form, field, themes } from './index.ts'

const awkward = fc.constantFrom(
  '<',
  '>',
  '"',
  "'",
  '&amp;',
  '</textarea>',
  ' ',
  '+',
  '%41',
  '=',
  'é',
  '👩‍👩‍👧',
  '\t',
)
const character = fc.oneof(awkward, fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }))
const textOf = (unit: fc.Arbitrary<string>) =>
  fc.string({ unit, minLength: 1 }).map((text) => text.normalize())
const line = textOf(character)
  .map((text) => text.trim())
  .filter(Boolean)
const lines = textOf(fc.oneof(character, fc.constant('\n'))).filter((text) => text.trim() !== '')
const instant = fc.date({ min: new Date('1002-01-01'), max: new Date('9998-01-01'), noInvalidDate: true })
const iso = (from: number, to: number) => instant.map((date) => date.toJSON().slice(from, to))

const words = ['a b', ' padded ', '"<&>', 'two\nlines', '0']
const numbers = [10, 2, 0, -1.5]
const kinds = {
  text: [field.text(), fc.option(line)],
  search: [field.search({ required: true }), line],
  tel: [field.tel(), fc.option(line)],
  email: [field.email(), fc.option(fc.emailAddress())],
  url: [field.url(), fc.option(fc.webUrl({ withQueryParameters: true }))],
  textarea: [field.textarea(), fc.option(lines)],
  hidden: [field.hidden(), fc.option(lines)],
  color: [field.color(), fc.stringMatching(/^#[0-9a-f]{6}$/)],
  integer: [field.integer(), fc.option(fc.maxSafeInteger())],
  number: [field.number(), fc.option(fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0))],
  bigint: [field.bigint(), fc.option(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n))],
  decimal: [field.decimal({ places: 3 }), fc.option(fc.stringMatching(/^(0|-?[1-9]\d{0,14})\.\d{3}$/))],
  json: [
    field.json(),
    fc.option(
      fc.dictionary(line, fc.oneof(lines, fc.integer(), fc.array(fc.boolean())), {
        noNullPrototype: true,
        maxKeys: 3,
      }),
    ),
  ],
  list: [field.list(), fc.array(line, { maxLength: 3 })],
  thousandths: [field.number({ step: 0.001 }), fc.integer({ min: -2e6, max: 2e6 }).map((n) => n / 1000)],
  range: [field.range({ min: 1, max: 2, step: 0.125 }), fc.nat(8).map((n) => 1 + n / 8)],
  date: [field.date(), fc.option(iso(0, 10))],
  time: [field.time(), fc.option(fc.oneof(iso(11, 16), iso(11, 19)))],
  month: [field.month(), fc.option(iso(0, 7))],
  week: [field.week(), fc.option(fc.stringMatching(/^20\d\d-W([1-4]\d|0[1-9]|5[0-2])$/))],
  dateTime: [field.dateTime(), fc.option(instant)],
  checkbox: [field.checkbox(), fc.boolean()],
  select: [field.select({ choices: async () => numbers }), fc.option(fc.constantFrom(...numbers))],
  radio: [field.radio({ choices: [true, false] }), fc.option(fc.boolean())],
  multiSelect: [field.multiSelect({ choices: words }), fc.subarray(words)],
  checkboxes: [field.checkboxes({ choices: numbers }), fc.subarray(numbers)],
}
const column = (index: number) =>
  Object.fromEntries(Object.entries(kinds).map(([name, kind]) => [name, kind[index]]))
const record = (model: object) => fc.record(model, { noNullPrototype: true })

const everything = defineForm({
  ...column(0),
  group: field.group(column(0)),
  rows: field.rows({
    done: field.checkbox(),
    inner: field.rows({ at: field.dateTime(), text: field.text() }),
  }),
})
const values = record({
  ...column(1),
  group: record(column(1)),
  rows: fc.array(
    record({ done: fc.boolean(), inner: fc.array(record({ at: instant, text: line }), { maxLength: 2 }) }),
    { maxLength: 12 },
  ),
})
const zone = fc.constantFrom(
  'UTC',
  'Europe/Berlin',
  'America/St_Johns',
  'Australia/Lord_Howe',
  'Pacific/Apia',
)
const scope = record({
  locale: fc.constantFrom('en', 'de', 'de-CH', 'fr', 'ar-EG'),
  timeZone: zone,
  formTheme: fc.constantFrom(...Object.values(themes)),
})

test('drawing any valid value and submitting it gives that value back', async () => {
  const property = fc.asyncProperty(values, scope, zone, fc.boolean(), (value, scope, laterZone, multipart) =>
    withScope(scope, async () => {
      const entries = entriesOf(await tagsOf(<Form form={everything.fill(value)} />))
      const body = multipart ? formData(entries) : new URLSearchParams(entries)
      const form = await withScope({ timeZone: laterZone }, () => everything.bind(post(body)))
      expect(form.errors).toEqual({})
      expect(form.data).toEqual(value)
      expect(entriesOf(await tagsOf(<Form form={form} />))).toEqual(entries)
    }),
  )
  await fc.assert(property, { seed: 5, numRuns: 60 })
})

/** JSON has no bigint, and a decimal in text is read with the user's mark. */
function asJson(key: string, value: unknown): unknown {
  if (key === 'decimal' && typeof value === 'string') return `${value}e0`
  return typeof value === 'bigint' ? String(value) : value
}

test('any valid value sent as JSON binds to itself', async () => {
  const property = fc.asyncProperty(values, scope, async (value, scope) => {
    const request = post(JSON.stringify(value, asJson), { 'content-type': 'application/json' })
    expect((await withScope(scope, () => everything.bind(request))).data).toEqual(value)
  })
  await fc.assert(property, { seed: 5, numRuns: 60 })
})
