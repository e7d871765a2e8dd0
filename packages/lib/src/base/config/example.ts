import type { Raw, Settings } from './setting.ts'

const HEADER = `# Copy this file to .env and uncomment what you change; the values shown are the defaults.
# Flags and the environment override .env, which overrides hagg.toml. An empty value counts as not set.`

/** The text of `.env.example`. Copied to `.env` as it is, it changes nothing. */
export function envExample(settings: Settings): string {
  const blocks = Object.entries(settings).map(([name, setting]) => {
    const notes = [
      setting.required && 'Required.',
      setting.allowed !== 'text' && `Takes ${setting.allowed}.`,
      setting.aliases.length > 0 && `Also read from ${setting.aliases.join(', ')}.`,
    ]
    const comments = [setting.help, notes.filter(Boolean).join(' ')].flatMap(wrap).map((line) => `# ${line}`)
    const value = setting.secret ? '' : written(setting.default ?? '')
    return [...comments, `${setting.required ? '' : '#'}${name}=${value}`].join('\n')
  })
  return `${[HEADER, ...blocks].join('\n\n')}\n`
}

function wrap(text: string): string[] {
  return text.match(/\S.{0,99}(?=\s|$)|\S+/g) ?? []
}

function written(raw: Raw): string {
  const text = typeof raw === 'string' ? raw : raw.join(',')
  if (!/[\s#$"'`]/.test(text)) return text
  return text.includes("'") ? `"${text}"` : `'${text}'`
}
