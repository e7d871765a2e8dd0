import { mkdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { folderWith, savedAs } from '../../../fixtures/text-files.ts'
import { UserError } from '../errors.ts'
import { parseDotenv } from './dotenv.ts'
import { envExample, loadSettings, setting } from './index.ts'

const help = 'Help.'
const settings = {
  SERVER_PORT: setting.integer({ default: 8080, aliases: ['PORT'], help }),
  SERVER_PROXIES: setting.list({ help }),
  APP_NAME: setting.text({ default: "Zoë's #1", help }),
  DATA_DIR: setting.path({ default: 'data', help }),
  DB_URL: setting.text({ secret: true, help }),
}
const load = (files: Record<string, string | Buffer>, options = {}) =>
  loadSettings(settings, { root: folderWith(files), env: {}, ...options })

describe('precedence', () => {
  const toml = { 'hagg.toml': '[server]\nport = 4' }
  const both = { ...toml, '.env': '# port\n\nSERVER_PORT=3' }

  it.each([
    [both, { env: { SERVER_PORT: '2' }, flags: { SERVER_PORT: '1' } }, '1', 'flag'],
    [both, { env: { SERVER_PORT: '2', PORT: '9' }, flags: { SERVER_PORT: undefined } }, '2', 'environment'],
    [both, { env: { PORT: '2' } }, '2', 'environment'],
    [both, { env: { SERVER_PORT: ' ' } }, '3', '.env line 3'],
    [{ ...toml, '.env': 'SERVER_PORT=' }, {}, '4', 'hagg.toml'],
    [both, { files: false }, '8080', 'default'],
  ])('takes the first source that is not empty (%#)', (files, options, value, source) => {
    const { values, entries } = load(files, options)
    expect(values.SERVER_PORT).toBe(Number(value))
    expect(entries[0]).toEqual({ name: 'SERVER_PORT', value, source, help })
  })

  it('starts a relative path at the root, but one in a flag at the caller', () => {
    const root = folderWith({})
    expect(load({}, { root, cwd: '/here', env: { DATA_DIR: 'a' } }).values.DATA_DIR).toBe(join(root, 'a'))
    expect(load({}, { cwd: '/here', flags: { DATA_DIR: 'a' } }).values.DATA_DIR).toBe(resolve('/here/a'))
  })

  it('leaves the environment alone', () => {
    const before = { ...process.env }
    expect(load({ '.env': 'APP_NAME=x' }, { env: undefined }).values.APP_NAME).toBe(before.APP_NAME ?? 'x')
    expect({ ...process.env }).toEqual(before)
  })
})

it('lists every bad setting in one error', () => {
  const root = folderWith({ '.env': 'PORT=80a\nSMTP_HOTS=mail', 'hagg.toml': 'app_name = ["a"]' })
  const attempt = () =>
    loadSettings({ ...settings, SMTP_HOST: setting.text({ required: true, help }) }, { root, env: {} })
  expect(attempt).toThrow(
    new UserError(`The settings are not valid:
  SERVER_PORT, given as PORT, is "80a" (.env line 1). It must be a whole number.
  APP_NAME is the list "a" (hagg.toml). It must be text.
  SMTP_HOST is not set. It must be text. Help.
  .env line 2: SMTP_HOTS is not a setting. Did you mean SMTP_HOST?`),
  )
})

it('warns of likely mistakes, and not of the variables of other tools', () => {
  const { warnings } = load({
    '.env': `server_port=1\nEDITOR=vi\nAPP_NAME=a\nAPP_NAME=b\nDB_URL=\${HOME}/db`,
    'hagg.toml': 'proxies = []\n[colour]\nscheme = "dark"',
  })
  expect(warnings).toEqual([
    '.env line 4: APP_NAME replaces its value from .env line 3.',
    expect.stringMatching(/^.env line 5: .* not expanded/),
    '.env line 1: server_port is not a setting. Did you mean SERVER_PORT?',
    'hagg.toml: PROXIES is not a setting. Did you mean SERVER_PROXIES?',
    'hagg.toml: COLOUR_SCHEME is not a setting, and is ignored.',
  ])
})

it.each(savedAs)('reads both files saved as %s', (_, save) => {
  const { values, warnings } = load({
    '.env': save('export SERVER_PORT=3000\nAPP_NAME="Zoë\n日本"\n'),
    'hagg.toml': save('[server]\nproxies = ["a,b", "c"]\n'),
  })
  expect(values).toMatchObject({ SERVER_PORT: 3000, APP_NAME: 'Zoë\n日本', SERVER_PROXIES: ['a,b', 'c'] })
  expect(warnings).toEqual([])
})

describe('.env', () => {
  it.each([
    ['  APP_NAME = a b  # note', 'a b'],
    ['APP_NAME=pa#ss$word=', 'pa#ss$word='],
    ['APP_NAME=#fff', '#fff'],
    ['APP_NAME="C:\\new\\" # note', 'C:\\new\\'],
    ['APP_NAME=\' "a" # b \'', ' "a" # b '],
    ["APP_NAME=it's", "it's"],
    ['\ufeff\ufeffAPP_NAME\u00a0= a', 'a'],
  ])('reads %s', (line, value) => {
    expect(load({ '.env': line }).values.APP_NAME).toBe(value)
  })

  it.each([
    ['DB_URL: hunter2', 'expected NAME=value'],
    ['DB_URL="hunter2\nAPP_NAME="a"', 'closing "'],
    ["DB_URL='hunter2", "closing '"],
    ['DB_URL=“hunter2”', 'curly quotes'],
  ])('refuses %s without showing it', (line, cause) => {
    expect(() => load({ '.env': `\n${line}` })).toThrow(new RegExp(`^(?!.*hunter2).*line 2: .*${cause}`, 's'))
  })

  it('gives back any value in single quotes', () => {
    const property = fc.property(fc.string({ unit: fc.constantFrom(...'a #"`\\$=\n') }), (value) => {
      const { values } = parseDotenv(`A='${value}'\nB=b`)
      expect([values.get('A')?.raw, values.get('B')?.raw]).toEqual([value, 'b'])
    })
    return fc.assert(property, { seed: 1 })
  })

  it('warns when it guesses the code page', () => {
    expect(load({ '.env': Buffer.from('APP_NAME=Zoë', 'latin1') })).toMatchObject({
      values: { APP_NAME: 'Zoë' },
      warnings: [expect.stringMatching(/^.env line 1: .*Windows-1252/)],
    })
  })

  it('is skipped when it is a folder', () => {
    const root = folderWith({})
    mkdirSync(join(root, '.env'))
    expect(load({}, { root }).values.SERVER_PORT).toBe(8080)
  })
})

it.each([
  ['\n[db]\nurl = hunter2', 'line 3: .*key = "text"'],
  ['db_url\u00a0= "hunter2"', 'line 1: .*no-break space'],
  ['db_url = “hunter2”', 'line 1: .*straight quotes'],
  ['db_url = "C:\\data\\hunter2"', 'line 1: .*single quotes'],
  ['db-url = "hunter2"\n[db]\nurl = "b"', 'two keys give DB_URL'],
  ['[[db]]\nurl = "hunter2"', 'DB must be text'],
])('refuses the TOML %j without showing it', (text, cause) => {
  expect(() => load({ 'hagg.toml': text })).toThrow(new RegExp(`^(?!.*hunter2).*hagg.toml.*${cause}`, 's'))
})

it('writes an example that gives the defaults, as it is and uncommented', () => {
  const example = envExample(settings)
  const root = folderWith({})
  for (const text of [example, example.replace(/^#(?=\w)/gm, '')]) {
    const { values, warnings } = load({ '.env': text })
    expect(values).toEqual({ ...load({}, { root }).values, DATA_DIR: expect.stringMatching(/data$/) })
    expect(warnings).toEqual([])
  }
  expect(example).toContain('# Help.\n# Takes a whole number. Also read from PORT.\n#SERVER_PORT=8080\n')
  expect(example.match(/(?<=^#)\w+(?==)/gm)).toEqual(Object.keys(settings))
})
