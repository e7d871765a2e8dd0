import { styleText } from 'node:util'
import { printable } from '../text/index.ts'

interface Entry {
  time: number
  level: string
  msg?: string
  err?: { stack?: string }
  [field: string]: unknown
}

const colours: Record<string, 'green' | 'yellow' | 'red'> = { info: 'green', warn: 'yellow', error: 'red' }

/** Quoting these would hide them behind backslashes. */
const isPassage = (field: [string, unknown]): field is [string, string] =>
  (field[0] === 'sql' || field[0] === 'hint') && typeof field[1] === 'string'

/** One log entry as a line for people. A stack trace, SQL or a hint follows indented, so it cannot pass for an entry. */
export function readableLine({ time, level, msg = '', err, ...fields }: Entry, colour: boolean): string {
  const paint = (style: Parameters<typeof styleText>[0], text: string): string =>
    colour ? styleText(style, text) : text
  const all = Object.entries(err && !err.stack ? { ...fields, err } : fields)
  const pairs = all
    .filter((field) => !isPassage(field))
    .map(([name, value]) => {
      const text = typeof value === 'string' && /^[^\s"]+$/.test(value) ? value : JSON.stringify(value)
      return ` ${paint('dim', `${printable(name)}=`)}${printable(text)}`
    })
  const passages = [...all.filter(isPassage).map(([, text]) => text), err?.stack ?? []].flat()
  const below = passages.flatMap((text) => text.split('\n')).map((line) => `\n    ${printable(line)}`)
  const clock = paint('dim', new Date(time).toTimeString().slice(0, 8))
  const label = paint(colours[level] ?? 'dim', level.padEnd(5))
  return `${clock} ${label} ${printable(String(msg))}${pairs.join('')}${below.join('')}\n`
}
