// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are what people write in settings.
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { folderWith } from '../../../fixtures/text-files.ts'
import { loadSettings, setting } from './index.ts'

const help = 'Help.'
const settings = {
  DATA_DIR: setting.path({ help }),
  DB_URL: setting.text({ secret: true, aliases: ['DATABASE_URL'], help }),
  HOSTS: setting.list({ help }),
  PORT: setting.integer({ help }),
}
const load = (files: Record<string, string>, env = {}) =>
  loadSettings(settings, { root: folderWith(files), env: { USER: 'app', ...env } })

test.each([
  ['DATA_DIR', '$HOME/data', '$NAME'],
  ['DATA_DIR', '/srv/$home', '$NAME'],
  ['DATA_DIR', '$HOME$SUB$LAST', '$NAME'],
  ['DATA_DIR', '${HOME}/data', '${…}'],
  ['DATA_DIR', '${STATE:-/var/lib}/data', '${…}'],
  ['DATA_DIR', '${env:HOME}', '${…}'],
  ['DATA_DIR', '$Env:APPDATA\\data', '$env:…'],
  ['DATA_DIR', '%AppData%\\data', '%NAME%'],
  ['DATA_DIR', '%CD%data', '%NAME%'],
  ['DATA_DIR', '%h/data', '%NAME%'],
  ['DATA_DIR', '$(pwd)/data', '$(…)'],
  ['DATA_DIR', '/srv/`whoami`', '`…`'],
  ['DATA_DIR', '~app/data', '~'],
  ['DATA_DIR', '{{ state_dir }}/data', '{{…}}'],
  ['DB_URL', 'sqlite:~/app.db', '~'],
  ['DB_URL', 'sqlite:$home/app.db', '$NAME'],
  ['DATABASE_URL', 'postgres://app:$DB_PASSWORD@db/app', '$NAME'],
  ['DB_URL', 'postgres://db/app_$USER', '$NAME'],
  ['DB_URL', 'postgres://app:%DB_PASSWORD%@db/app', '%NAME%'],
  ['DB_URL', '$(cat /run/secrets/db)', '$(…)'],
  ['DB_URL', '${{ secrets.DB }}', '${…}'],
  ['HOSTS', 'a, $PROXY', '$NAME'],
])('%s=%s is read as written, with a warning of %s', (name, value, shown) => {
  const warning = (source: string) => [
    expect.stringContaining(`${source}: ${shown} in ${name} is not expanded.`),
  ]
  expect(load({ '.env': `${name}=${value}` }).warnings).toEqual(warning('.env line 1'))
  expect(load({ '.env': `${name}="${value}"` }).warnings).toEqual(warning('.env line 1'))
  expect(load({ 'hagg.toml': `${name} = '${value}'` }).warnings).toEqual(warning('hagg.toml'))
  expect(load({}, { [name]: value }).warnings).toEqual(warning('environment'))
  expect(load({ '.env': `${name}='${value}'` }).warnings).toEqual([])
  if (name === 'DB_URL') expect(load({ '.env': `${name}=${value}` }).values.DB_URL).toBe(value)
})

test('a command in backticks, which are quotes here, is warned of', () => {
  expect(load({ '.env': 'DATA_DIR=`pwd`' }).warnings).toEqual([expect.stringContaining('`…` in DATA_DIR')])
})

test('a value that is not valid for it is explained', () => {
  expect(() => load({ '.env': 'PORT=$APP_PORT' })).toThrow('$NAME in PORT is not expanded')
})

test.each([
  'DATA_DIR=~/data',
  'DATA_DIR=C:\\PROGRA~1\\data',
  'DATA_DIR=\\\\files\\c$\\data',
  'DATA_DIR=/srv/100%',
  'DB_URL=postgres://app:pa$$w0rd@db/app',
  'DB_URL=postgres://app:$ecret@db/app',
  'DB_URL=postgres://app:CA$HFLOW@db/app',
  'DB_URL=postgres://app:%C3%A9%E2%82%AC@db/app',
  'DB_URL=Only $5, or 10% off ~ today',
  'OTHER_TOOL=${HOME}/bin',
])('%s is taken as meant', (line) => {
  expect(load({ '.env': line }).warnings).toEqual([])
})

test('no hash and no percent-encoded password is taken for a variable', () => {
  const salt = fc.string({ unit: fc.constantFrom(...'ABCDEFXYZab19/+.'), minLength: 4, maxLength: 22 })
  const hashes = fc
    .tuple(fc.constantFrom('$2b$12', '$argon2id$v=19$m=65536,t=3,p=4', '$6', '$apr1'), salt, salt)
    .map((parts) => parts.join('$'))
  const urls = fc
    .string({ unit: fc.constantFrom(...'ABCDEFXYZab$%@é€{}') })
    .map((password) => `postgres://app:${encodeURIComponent(password)}@db/app`)
  const property = fc.property(fc.oneof(hashes, urls), (DB_URL) => {
    const { values, warnings } = loadSettings(settings, { root: '/', files: false, env: { DB_URL } })
    expect([values.DB_URL, warnings]).toEqual([DB_URL, []])
  })
  return fc.assert(property, { seed: 1, numRuns: 2000 })
})
