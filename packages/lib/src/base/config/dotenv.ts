import type { SettingsFile } from './source.ts'

const ASSIGNMENT = /^\s*(?:export\s+)?([A-Za-z_][\w.-]*)\s*=(.*)$/s

/**
 * Parses the text of a `.env` file. Node's own parser skips what it cannot read, cuts a password at `#`
 * and gives no line numbers. There are no escapes, so that `"C:\new"` stays a path.
 */
export function parseDotenv(text: string): SettingsFile {
  const file: SettingsFile = { values: new Map(), problems: [], warnings: [] }
  const lines = text.split('\n')
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? ''
    if (isBlank(line)) continue
    const source = `.env line ${index + 1}`
    const [, name, rest = ''] = ASSIGNMENT.exec(line) ?? []
    if (!name) {
      file.problems.push(`${source}: expected NAME=value, or a comment that starts with #.`)
      continue
    }

    const start = rest.trimStart()
    const mark = /^["'`]/.exec(start)?.[0]
    let raw = rest.split(/\s#/, 1)[0]?.trim() ?? ''
    if (mark) {
      const parts = [start.slice(1)]
      while (!parts.at(-1)?.includes(mark) && index + 1 < lines.length) parts.push(lines[++index] ?? '')
      const quoted = parts.join('\n')
      const end = quoted.indexOf(mark)
      if (end < 0 || !isBlank(quoted.slice(end + 1))) {
        file.problems.push(
          `${source}: the value of ${name} must end with its closing ${mark}. A value that holds a quote goes in the other kind of quotes.`,
        )
        continue
      }
      raw = quoted.slice(0, end)
    } else if (/^[“”„‘’]/.test(start)) {
      file.problems.push(`${source}: the value of ${name} is in curly quotes. Use straight ones.`)
      continue
    }

    const earlier = file.values.get(name)
    if (earlier && earlier.raw !== raw)
      file.warnings.push(`${source}: ${name} replaces its value from ${earlier.source}.`)
    file.values.set(name, { raw, source, mark })
  }
  return file
}

function isBlank(text: string): boolean {
  return /^\s*(#|$)/.test(text)
}
