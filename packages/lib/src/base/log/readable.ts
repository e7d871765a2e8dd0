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

/** One log entry as a line for people. A stack trace follows indented, so it cannot pass for an entry. */
export function readableLine({ time, level, msg = '', err, ...fields }: Entry, colour: boolean): string {
  const paint = (style: Parameters<typeof styleText>[0], text: string): string =>
    colour ? styleText(style, text) : text
  const pairs = Object.entries(err && !err.stack ? { ...fields, err } : fields).map(([name, value]) => {
    const text = typeof value === 'string' && /^[^\s"]+$/.test(value) ? value : JSON.stringify(value)
    return ` ${paint('dim', `${printable(name)}=`)}${printable(text)}`
  })
  const stack = (err?.stack?.split('\n') ?? []).map((line) => `\n    ${printable(line)}`)
  const clock = paint('dim', new Date(time).toTimeString().slice(0, 8))
  const label = paint(colours[level] ?? 'dim', level.padEnd(5))
  return `${clock} ${label} ${printable(String(msg))}${pairs.join('')}${stack.join('')}\n`
}
