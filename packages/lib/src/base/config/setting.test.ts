import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { loadSettings, type Setting, setting } from './index.ts'

const help = 'Help.'
const load = (X: Setting<unknown>, text?: string) =>
  loadSettings({ X }, { root: '/app', env: { X: text }, files: false })

describe.each([
  {
    kind: 'integer',
    made: setting.integer({ min: 0, max: 65535, help }),
    good: { '0': 0, ' 8080 ': 8080, '65535': 65535 },
    bad: ['-1', '65536', '80a', '1e3', '0x10', '1.5', '1,000'],
    allowed: 'a whole number, at least 0 and at most 65535',
  },
  {
    kind: 'duration',
    made: setting.duration({ max: '30d', help }),
    good: { '0': 0, '250ms': 250, '90s': 90_000, '1h30m': 5_400_000, '1h 30m': 5_400_000, '1.5h': 5_400_000 },
    bad: ['3600', '1M', '1h30', '-1s', 'h', '1,5h', '1.000s', '31d', '1month'],
    allowed: 'at most 30d',
  },
  {
    kind: 'bytes',
    made: setting.bytes({ help }),
    good: { '512': 512, '64kb': 65_536, '1.5 MiB': 1_572_864, '2G': 2 ** 31 },
    bad: ['1.5', '1,5MB', '1.000KB', 'MB', '-1', '99999999999TB'],
    allowed: 'a size',
  },
  {
    kind: 'boolean',
    made: setting.boolean({ help }),
    good: { TRUE: true, on: true, '1': true, false: false, No: false, '0': false },
    bad: ['2', 'flase'],
    allowed: 'true or false',
  },
  {
    kind: 'url',
    made: setting.url({ help }),
    good: { 'https://example.com/app': 'https://example.com/app' },
    bad: ['example.com', 'localhost:8080', 'javascript:alert(1)', 'https:///a', 'http://a b', 'http://a:b'],
    allowed: 'http:// or https://',
  },
  {
    kind: 'choice',
    made: setting.choice(['debug', 'info'], { help }),
    good: { INFO: 'info' },
    bad: ['loud'],
    allowed: 'one of debug, info',
  },
  {
    kind: 'path',
    made: setting.path({ help }),
    good: { data: resolve('/app/data'), '~/a': join(homedir(), 'a'), '~a': resolve('/app/~a') },
    bad: ['C:\temp'],
    allowed: 'a path',
  },
  {
    kind: 'list',
    made: setting.list({ help, check: (item) => (item === 'x' ? 'not an address' : undefined) }),
    good: { '': [], ',': [], 'a, b,': ['a', 'b'] },
    bad: ['a,x'],
    allowed: '"x": not an address',
  },
  {
    kind: 'custom',
    made: setting.custom({
      allowed: 'a rooted path',
      parse: (text) => (text[0] === '/' ? text.length : undefined),
      help,
    }),
    good: { '/app': 4 },
    bad: ['app'],
    allowed: 'a rooted path',
  },
])('a setting of kind $kind', ({ made, good, bad, allowed }) => {
  it('reads what is valid', () => {
    for (const [text, value] of Object.entries(good)) expect(load(made, text).values.X, text).toEqual(value)
  })

  it('refuses the rest and says what is allowed', () => {
    for (const text of bad) expect(() => load(made, text), text).toThrow(allowed)
  })
})

it('checks a default like any other value', () => {
  expect(() => load(setting.duration({ default: '5', help }))).toThrow('X is "5" (default)')
})

describe('a secret', () => {
  const secret = setting.text({ secret: true, help })

  it.each([
    ['hunter2', '********'],
    ['user:hunter2', '********'],
    [
      'postgres://app:hunter2@db:5432/app?sslmode=require',
      'postgres://app:********@db:5432/app?sslmode=require',
    ],
    ['postgres://db/app?password=hunter2&x=1', 'postgres://db/app?password=********'],
    ['postgres://app:hunter2', 'postgres://app:********'],
    ['https://hunter2@example.com', 'https://********@example.com'],
    ['postgres://app@db:5432/app', 'postgres://app@db:5432/app'],
    ['sqlite:C:\\data\\app.db', 'sqlite:C:\\data\\app.db'],
  ])('%s shows as %s', (value, shown) => {
    expect(load(secret, value)).toMatchObject({ values: { X: value }, entries: [{ value: shown }] })
  })

  it('hides a password whatever it holds', () => {
    const noise = fc.array(fc.constantFrom(...'@:/#?&% \n[1', 'key=', '§')).map((parts) => parts.join(''))
    const property = fc.property(noise, (password) => {
      expect(load(secret, `postgres://app:${password}§@db/app`).entries[0]?.value).not.toContain('§')
    })
    return fc.assert(property, { seed: 1, numRuns: 500 })
  })

  it('stays hidden in errors, and item by item in a list', () => {
    const keys = setting.list({ secret: true, help, check: (item) => (item === 'bad' ? item : undefined) })
    expect(() => load(setting.url({ secret: true, help }), 'ftp://a:hunter2@b')).toThrow(
      '"ftp://a:********@b"',
    )
    expect(() => load(keys, 'https://a,bad')).toThrow(/^(?!.*bad).*X holds an item/s)
    expect(load(keys, 'https://a,hunter2').entries[0]?.value).toBe('https://a, ********')
  })
})
