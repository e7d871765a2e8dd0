import { sql } from 'drizzle-orm'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { fresh, people } from '../../../../fixtures/db/schema.ts'
import { contains, fold, keyContains, searchKeyOf } from '../index.ts'
import { searchKey } from '../schema/fold.ts'

async function searchable(notes: (string | null)[]) {
  const db = await fresh()
  await db.insert(people).values(notes.map((note, at) => ({ nameKey: `#${at}`, note })))
  const query = (text) =>
    db
      .select()
      .from(people)
      .where(contains([people.note, people.nameKey], text))
      .orderBy(people.id)
  const prepared = db.prepare(query(sql.placeholder('q')))
  return async (q: string) => {
    const rows = await query(q)
    expect(await prepared({ q })).toEqual(rows)
    return rows.map((row) => notes[row.id - 1])
  }
}

test('search ignores case and Unicode form, and has no wildcards', async () => {
  const notes = [
    'Zoë',
    'ZOE\u0308',
    'zoe',
    'Straße',
    'ΟΔΟΣ',
    'İpek',
    '100%',
    'a_b',
    'axb',
    'c:\\x',
    'Ｗide',
    null,
  ]
  const search = await searchable(notes)
  const expected = {
    ZOË: ['Zoë', 'ZOE\u0308'],
    ' zoe ': ['zoe'],
    STRASSE: ['Straße'],
    οδος: ['ΟΔΟΣ'],
    ipek: ['İpek'],
    '%': ['100%'],
    a_b: ['a_b'],
    'a.b': [],
    '\\': ['c:\\x'],
    wide: ['Ｗide'],
    '#11': [null],
    '\0': [],
    ' ': notes,
  }
  for (const [text, found] of Object.entries(expected)) expect(await search(text), text).toEqual(found)
  expect(await search('k'.repeat(200))).toEqual([])
  await expect(search('k'.repeat(201))).rejects.toMatchObject({ status: 400 })
})

test('each database finds exactly the rows that the rule in JavaScript does', async () => {
  const unit = fc.constantFrom(
    ...'aAeEsSkKiIıİßẞſKσςΣéÉǅǆᾳᾼǰŉﬁ𐐀𐐨Ⴀⴀꭰ日🎉%_\\.*[]^$(?:|-\'" \n\0\u0301\u0307',
    '\ud800',
  )
  const notes = await fc.sample(fc.string({ unit, maxLength: 12 }), { seed: 1, numRuns: 300 })
  const search = await searchable(notes)
  const agrees = fc.asyncProperty(fc.string({ unit, minLength: 1, maxLength: 2 }), async (text) => {
    expect(await search(text)).toEqual(
      notes.filter((note) => searchKey(note).includes(searchKey(text.trim()))),
    )
  })
  await fc.assert(agrees, { seed: 1, numRuns: 200 })
})

test('fold gives one key for every case and form of a text', async () => {
  expect(['STRAẞE', 'Straße', 'ｓｔｒａｓｓｅ'].map(fold)).toEqual(['strasse', 'strasse', 'strasse'])
  expect(fold('Zoë')).not.toBe(fold('Zoe'))
  const unit = fc.integer({ min: 0x20, max: 0x2200 }).map((point) => String.fromCodePoint(point))
  const stable = fc.property(fc.string({ unit }), (text) => {
    for (const form of [
      fold(text),
      text.toLowerCase(),
      text.normalize('NFD'),
      text.normalize('NFD').toUpperCase(),
    ]) {
      expect(fold(form)).toBe(fold(text))
    }
  })
  await fc.assert(stable, { seed: 1, numRuns: 2000 })
})

test('a search key finds each of its texts in any case, has no wildcards, and joins no two texts', async () => {
  const db = await fresh()
  const rows = [
    ['Straße', 'İpek'],
    ['100%', null],
    ['ZOE\u0308', 'a_b'],
  ]
  await db.insert(people).values(rows.map((texts) => ({ nameKey: searchKeyOf(...texts) })))
  const query = (text) => db.select().from(people).where(keyContains(people.nameKey, text)).orderBy(people.id)
  const prepared = db.prepare(query(sql.placeholder('q')))
  const expected = { STRASSE: [1], ipek: [1], '%': [2], _: [3], ' zoë ': [3], 'e\ni': [], ' ': [1, 2, 3] }
  for (const [q, ids] of Object.entries(expected)) {
    for (const found of [await query(q), await prepared({ q })])
      expect(
        found.map(({ id }) => id),
        q,
      ).toEqual(ids)
  }
})
