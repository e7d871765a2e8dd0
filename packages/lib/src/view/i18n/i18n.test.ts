import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import * as fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { boundedCache } from '../../base/cache.ts'
import { withScope } from '../../base/scope.ts'
import { checkTranslations } from '../../tooling/testing/translations.ts'
import { format, negotiateLocale, textDirection, translations, validTimeZone } from './index.ts'

const users = '{count, plural, one {# user} other {# users}}'
const t = translations({
  de: {
    Save: 'Speichern',
    January: 'Januar',
    "It's {name}": '<b>{name}</b> ist da',
    [users]: '{count, number} Konten',
  },
  'de-AT': { January: 'Jänner' },
  en: { Save: 'Keep' },
})
const inLocale = (locale: string, action: () => unknown) =>
  withScope({ locale, timeZone: 'America/New_York' }, action)

test('a region falls back to its language, and then to the key', () => {
  expect(inLocale('de-AT', () => [t('January'), t('Save')])).toEqual(['Jänner', 'Speichern'])
  expect(inLocale('fr', () => [t('January'), t('constructor')])).toEqual(['January', 'constructor'])
  expect(inLocale('en-GB', () => t('Save'))).toBe('Keep')
})

test('arguments are formatted for the locale and zone, and are never read as a message', () => {
  expect([t(users, { count: 1 }), inLocale('de', () => t(users, { count: 1200 }))]).toEqual([
    '1 user',
    '1.200 Konten',
  ])
  expect(inLocale('de', () => t("It's {name}", { name: '$& {name}' }))).toBe('<b>$& {name}</b> ist da')
  expect(inLocale('de', () => t('{at, time, short}', { at: new Date('2026-01-01T12:00Z') }))).toBe('07:00')
})

test("the scope's catalogs add languages and reword", () => {
  const catalogs = { fr: { Save: 'Enregistrer' }, de: { Save: 'Sichern' } }
  expect(['fr-CA', 'de'].map((locale) => withScope({ locale, catalogs }, () => t('Save')))).toEqual([
    'Enregistrer',
    'Sichern',
  ])
})

test.each([
  [{}, 'en'],
  [{ chosen: 'de', cookie: 'en', acceptLanguage: 'en' }, 'de'],
  [{ chosen: 'fr', cookie: 'de', acceptLanguage: 'en' }, 'de'],
  [{ acceptLanguage: 'fr, en;q=0.5, DE-ch;q=0.8' }, 'de-CH'],
  [{ acceptLanguage: 'de;q=0, *' }, 'en'],
  [{ chosen: 'en', acceptLanguage: 'de-DE, en-GB;q=0.5' }, 'en-GB'],
  [{ acceptLanguage: 'pt-PT' }, 'pt-BR'],
  [{ cookie: '"><script>' }, 'en'],
])('%j is answered in %s', (wishes, locale) => {
  expect(negotiateLocale(['en', 'de', 'pt-BR'], wishes)).toBe(locale)
})

test('any header gives a supported locale that Intl takes', async () => {
  const header = fc.string({
    unit: fc.constantFrom('de', 'en', 'x', '-', '_', 'CH', 'Latn', '419', ',', ';q=', '0.5', ' ', 'ſ'),
  })
  const property = fc.asyncProperty(header, async (acceptLanguage) => {
    expect(new Intl.Locale(negotiateLocale(['en', 'de'], { acceptLanguage })).language).toMatch(/^(en|de)$/)
  })
  await fc.assert(property, { seed: 1, numRuns: 500 })
})

test('a full cache forgets its oldest entry', () => {
  const cache = boundedCache<number>(2)
  expect(['a', 'b', 'a', 'c', 'a'].map((key, index) => cache(key, () => index))).toEqual([0, 1, 0, 3, 4])
})

test('directions and zones', () => {
  expect(['de', 'ar-EG', 'he', 'az-Arab'].map(textDirection)).toEqual(['ltr', 'rtl', 'rtl', 'rtl'])
  expect(['europe/berlin', 'Mars/Base', ''].map(validTimeZone)).toEqual([
    'Europe/Berlin',
    undefined,
    undefined,
  ])
})

test('values are formatted in the locale and zone, and a day stays that day', () => {
  const at = new Date('2026-03-05T02:30Z')
  expect(
    inLocale('de', () => [
      format.date(at),
      format.date('2026-03-05'),
      format.dateTime(at),
      format.time(at),
      format.number(1234.5),
      format.list(['a', 'b']),
    ]),
  ).toEqual(['04.03.2026', '05.03.2026', '04.03.2026, 21:30', '21:30', '1.234,5', 'a und b'])
  expect([1, 999, 1500, 999_999].map(format.fileSize)).toEqual(['1 byte', '999 bytes', '1.5 kB', '1 MB'])
  const relative = [0, -59.7, 5400, -86_400, 86_400 * 65, -86_400 * 800].map((seconds) =>
    format.relative(seconds * 1000, 0),
  )
  expect(relative).toEqual(['now', '1 minute ago', 'in 2 hours', 'yesterday', 'in 2 months', '2 years ago'])
})

test('the check finds missing, unused, broken and mismatched messages', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'hagg messages '))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const de = { "It's fine": 'Gut', Old: 'Alt', 'Hi {name}': 'Hallo {nom}', 'Bye {name}': 'Tschüss {name' }
  writeFileSync(join(folder, 'messages.ts'), `export const t = { catalogs: ${JSON.stringify({ de })} }`)
  const calls = `t("It's fine"); t('New'); t('Hi {name}', x); t(\n'Bye {name}', x); split('Other')`
  writeFileSync(join(folder, 'page.tsx'), `import { t } from './messages.ts'\n${calls}`)
  const check = async (catalogs?: object) =>
    (await checkTranslations({ folders: [folder], locales: ['en', 'de-AT'], catalogs })).map(
      (line) => line.split('messages.ts: ')[1],
    )
  expect(await check()).toEqual([
    '"Old" is never used',
    '"New" is missing in de-AT',
    '"Hi {name}" takes {name}, but {nom} in de',
    expect.stringContaining('"Bye {name}" or its text in de is not valid ICU'),
  ])
  expect(await check({ de: { New: 'Neu' } })).toHaveLength(3)
})

test('the texts of forms are complete in German', async () => {
  expect(
    await checkTranslations({ folders: [join(import.meta.dirname, '../../web/forms')], locales: ['de'] }),
  ).toEqual([])
})

test('one instant reads anew in each language and zone, however recently it was written', () => {
  const read = (locale: string, timeZone: string) => withScope({ locale, timeZone }, () => format.date(0))
  expect([
    read('en', 'UTC'),
    read('en', 'America/Lima'),
    read('de', 'America/Lima'),
    read('en', 'UTC'),
  ]).toEqual(['Jan 1, 1970', 'Dec 31, 1969', '31.12.1969', 'Jan 1, 1970'])
})
