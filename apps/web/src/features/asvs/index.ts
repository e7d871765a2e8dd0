import { setting } from '@hagg/lib/config'
import { type Diagnosis, failure, passed } from '@hagg/lib/doctor'
import { type Deps, defineFeature, type Feature } from '@hagg/lib/features'

const minute = 60_000

/** What level 2 asks of other settings. The session's are those of NIST SP 800-63B for its level 2. */
const demands: { name: string; text: string; rule: string; holds(value: unknown): boolean }[] = [
  { name: 'TOTP_REQUIRED', text: 'true', rule: '6.3.3', holds: Boolean },
  { name: 'TOTP_DRIFT', text: '0', rule: '6.5.5', holds: (steps) => steps === 0 },
  { name: 'PASSWORD_RESET_LIFETIME', text: '10m', rule: '6.5.5', holds: (ms) => Number(ms) <= 10 * minute },
  { name: 'SESSION_IDLE_TIMEOUT', text: '1h', rule: '7.3.1', holds: (ms) => Number(ms) <= 60 * minute },
  { name: 'SESSION_MAX_AGE', text: '24h', rule: '7.3.2', holds: (ms) => Number(ms) <= 24 * 60 * minute },
]

/** One setting for level 2 of OWASP's verification standard, and a check of what is missing for it. */
export const asvs: Feature = defineFeature({
  name: 'asvs',
  settings: {
    ASVS_LEVEL: {
      ...setting.choice(['1', '2'], {
        default: '1',
        help: `With 2, other settings get stricter defaults: ${demands.map(({ name, text }) => `${name}=${text}`).join(', ')}.`,
      }),
      implies: { 2: Object.fromEntries(demands.map(({ name, text }) => [name, text])) },
    },
  },
  doctor(deps) {
    const values = new Map(Object.entries(deps.config))
    const unmet = demands.filter(({ name, holds }) => values.has(name) && !holds(values.get(name)))
    if (deps.settings.ASVS_LEVEL === '1') {
      const steps = ['Set ASVS_LEVEL=2.', ...missing(deps).map(({ fix }) => fix)]
      return [passed(`Level 2 is not asked for. It would take: ${steps.join(' ')}`)]
    }
    const weakened = unmet.map(({ name, text, rule }) =>
      failure(`${name} is set to less than level 2 asks for (${rule}).`, `Unset it, which makes it ${text}.`),
    )
    const found = [...weakened, ...missing(deps)]
    return found.length > 0 ? found : [passed('No setting is missing for level 2.')]
  },
})

/** What no default can bring. */
function missing({ app, config, features }: Deps): Diagnosis[] {
  return [
    !app.origin.startsWith('https:') &&
      failure(`${app.origin} is not HTTPS (12.2.1).`, 'Serve the app at an https:// SERVER_BASE_URL.'),
    config.PASSWORD_BANNED_WORDS.length === 0 &&
      failure(
        "Passwords may be made of your organisation's words (6.2.11).",
        'List your own names in PASSWORD_BANNED_WORDS.',
      ),
    !features.list.some(({ name }) => name === 'totp') &&
      failure('There is no second factor (6.3.3).', 'Keep the features "account" and "totp".'),
  ].filter((found) => found !== false)
}
