import Sqlite from 'better-sqlite3'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { sqlFunctionsSource } from './fold.ts'
import { exactText, instantOf, momentOf } from './moments.ts'

const dates = fc.date({ min: new Date('0002-01-01'), max: new Date('9998-12-31'), noInvalidDate: true })
const spellings = fc
  .tuple(
    dates,
    fc.constantFrom(10, 16, 19, 23),
    fc.constantFrom(' ', 'T'),
    fc.constantFrom('', 'Z', '+02:00', '-09:30'),
  )
  .map(
    ([date, length, separator, zone]) =>
      date.toJSON().slice(0, length).replace('T', separator) + (length > 10 ? zone : ''),
  )

test('a date in any spelling is read as SQLite reads it, in a thread too (seed 5)', async () => {
  const sqlite = new Sqlite(':memory:')
  const theirs = sqlite.prepare("select strftime('%Y-%m-%dT%H:%M:%fZ', ?)").pluck()
  const inThread = new Function(`return ${sqlFunctionsSource()}`)().hagg_moment
  await fc.assert(
    fc.property(spellings, (text) => {
      expect(instantOf(text)?.toJSON()).toBe(theirs.get(text))
      expect(inThread(text)).toBe(momentOf(text))
    }),
    { seed: 5, numRuns: 500 },
  )
  sqlite.close()
})

test('moments sort as their instants do (seed 6)', async () => {
  const near = fc.tuple(dates, fc.integer({ min: 1, max: 2000 }))
  await fc.assert(
    fc.property(
      near,
      ([date, later]) => momentOf(date.toJSON()) < momentOf(new Date(+date + later).toJSON()),
    ),
    { seed: 6, numRuns: 500 },
  )
})

test.each([
  [1_893_456_000, '2030-01-01T00:00:00'],
  [1_893_456_000_500n, '2030-01-01T00:00:00.5'],
  [2_462_502.75, '2030-01-01T06:00:00'],
  ['2030/01/31 09:00', '2030-01-31T09:00:00'],
  ['2030-01-31 09:00:00.1234567 +0100 CET', '2030-01-31T08:00:00.1234567'],
  ['1880-01-01 00:53:28+00:53:28', '1880-01-01T00:00:00'],
  ...[
    '',
    'now',
    '12:30',
    '31.01.2030',
    '2030-02-30',
    '0000-00-00',
    '2030-01-31 24:00',
    'infinity',
    0,
    20_300_131,
    1e300,
  ].map((one) => [one, null]),
])('%s is the moment %s', (value, moment) => {
  expect(momentOf(value)).toBe(moment)
})

test('an instant keeps the digits that a Date has no room for', () => {
  expect(exactText(instantOf('2030-01-31 09:00:00.999999+01'))).toBe('2030-01-31T08:00:00.999999Z')
})
