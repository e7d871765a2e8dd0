import { type Logger, pino } from 'pino'
import { printableJson } from '../text/index.ts'
import { readableLine } from './readable.ts'

export type { Logger }

export const logLevels = ['trace', 'debug', 'info', 'warn', 'error', 'silent'] as const

export interface LoggerOptions {
  level?: (typeof logLevels)[number]
  /** Default: `readable` on a terminal, else `json`. */
  format?: 'readable' | 'json' | undefined
  /** Default: standard output. */
  output?: { write(text: string): unknown; isTTY?: boolean }
}

/** A pino logger that writes once per turn of the event loop, however many requests that turn served. */
export function createLogger({
  level = 'info',
  format,
  output = process.stdout,
}: LoggerOptions = {}): Logger {
  const readable = format ? format === 'readable' : output.isTTY === true
  let waiting = ''
  const flush = (): void => {
    process.off('exit', flush)
    output.write(printableJson(waiting))
    waiting = ''
  }
  const write = (line: string): void => {
    if (!waiting) {
      setImmediate(flush)
      process.on('exit', flush)
    }
    waiting += readable ? readableLine(JSON.parse(line), output.isTTY === true) : line
  }
  return pino({ level, base: null, formatters: { level: (label) => ({ level: label }) } }, { write })
}
