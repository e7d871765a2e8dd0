import { parse, TomlError } from 'smol-toml'
import { printable } from '../text/index.ts'
import type { SettingsFile } from './source.ts'

/** Parses the text of `hagg.toml`, in which `port` under `[server]` gives `SERVER_PORT`. */
export function parseToml(text: string): SettingsFile {
  const file: SettingsFile = { values: new Map(), problems: [], warnings: [] }
  try {
    collect(parse(text, { integersAsBigInt: true }), '', file)
  } catch (error) {
    if (!(error instanceof TomlError)) throw error
    // The rest of the message is an excerpt of the file, secrets and all.
    const cause = error.message.split('\n', 1)[0]?.replace('Invalid TOML document: ', '')
    const hint = hintFor(text.split('\n')[error.line - 1] ?? '')
    file.problems.push(`hagg.toml line ${error.line}: ${printable(cause ?? '')}. ${hint}`)
  }
  return file
}

function hintFor(line: string): string {
  if (/[^\S \t]|\p{Cf}/u.test(line))
    return 'The line holds a no-break space or an invisible character: retype it.'
  if (/[“”„‘’]/.test(line)) return 'Use straight quotes, not curly ones.'
  if (line.includes('\\')) return 'Put text with backslashes in single quotes.'
  return 'A line reads key = "text", key = 123 or [section].'
}

function collect(table: object, prefix: string, file: SettingsFile): void {
  for (const [key, value] of Object.entries(table)) {
    const name = prefix + printable(key.toUpperCase().replace(/[-.]/g, '_'))
    const isArray = Array.isArray(value)
    if (typeof value === 'object' && !isArray && !(value instanceof Date)) {
      collect(value, `${name}_`, file)
    } else if (file.values.has(name)) {
      file.problems.push(`hagg.toml: two keys give ${name}. Remove one.`)
    } else if ((isArray ? value : [value]).some((item) => typeof item === 'object')) {
      file.problems.push(
        `hagg.toml: ${name} must be text in quotes, a number, true, false, or an array of those.`,
      )
    } else {
      file.values.set(name, { raw: isArray ? value.map(String) : String(value), source: 'hagg.toml' })
    }
  }
}
