import { afterAll, expect, test } from 'vitest'
import { cliOf, doctorOf } from '../../cli.fixture.ts'
import { loadConfig } from '../../config.ts'
import { startTestApp } from '../../testing.ts'

const level2 = { ASVS_LEVEL: '2', PASSWORD_BANNED_WORDS: 'Acme, Rocket Sled' }
const app = await startTestApp(level2)
afterAll(app.close)
const doctor = doctorOf(app, 'asvs')

test('level 2 changes other defaults, says so, and yields to what is set', () => {
  const { entries } = loadConfig({ env: { ASVS_LEVEL: ' 2', SESSION_MAX_AGE: '8h' }, files: false })
  expect(entries.filter(({ name }) => /^SESSION_(MAX|IDLE)/.test(name))).toMatchObject([
    { value: '8h', source: 'environment' },
    { value: '1h', source: 'ASVS_LEVEL=2' },
  ])
  expect(loadConfig({ env: {}, files: false }).values.SESSION_IDLE_TIMEOUT).toBeGreaterThan(3600_000)
})

test('a password is not made of the banned words', async () => {
  const answer = await cliOf(app)('user create ada --password-stdin', {
    input: 'Acme-RocketSled-1',
    env: level2,
  })
  expect(answer).toMatchObject({ code: 1, stderr: expect.stringContaining('too easy to guess') })
})

test.runIf(app.deps.totp)(
  'doctor says what is missing for level 2, and fails only where that is asked for',
  async () => {
    expect((await doctor()).results).toEqual([
      expect.stringMatching(/^ok .*ASVS_LEVEL=2.*https.*PASSWORD_BANNED_WORDS/),
    ])
    const { errors } = await doctor({
      ASVS_LEVEL: '2',
      TOTP_REQUIRED: 'false',
      SESSION_MAX_AGE: '7d',
      SESSION_IDLE_TIMEOUT: '5m',
    })
    expect(errors.map((line) => /\(([\d.]+)\)/.exec(line)[1])).toEqual(['6.3.3', '7.3.2', '12.2.1', '6.2.11'])
    expect((await doctor({ ...level2, SERVER_BASE_URL: 'https://crm.example' })).results).toEqual([
      'ok asvs No setting is missing for level 2.',
    ])
  },
)
