import { type InspectOptions, inspect, types } from 'node:util'
import { getTableName, is } from 'drizzle-orm'
import { SQLiteTable } from 'drizzle-orm/sqlite-core'
import { UserError } from '../../../base/errors.ts'
import { printable, printableJson } from '../../../base/text/index.ts'
import { describeColumns, type Table } from '../../../data/db/index.ts'
import { printStream, say } from '../../cli/index.ts'

const printableLines = (text: string): string => text.split('\n').map(printable).join('\n')

function columnsOf(table: Table): string {
  const lines = describeColumns(table).map(({ key, kind, places, values, nullable, references }) => {
    const type = values?.join(' | ') ?? (places === undefined ? kind : 'decimal')
    return `\n  ${key}${nullable ? '?' : ''}: ${type}${references ? ` → ${getTableName(references.table)}` : ''}`
  })
  return getTableName(table) + lines.join('')
}

/** Rows and what they hold, which are shown to any depth. */
function isData(value: unknown, depth = 20): boolean {
  if (typeof value !== 'object' || !value) return typeof value !== 'function'
  if (value instanceof Date || value instanceof Uint8Array) return true
  const parts = value instanceof Map || value instanceof Set ? [...value] : Object.values(value)
  return depth > 0 && parts.every((part) => isData(part, depth - 1))
}

const asJson = (_: string, value: unknown): unknown =>
  typeof value === 'bigint'
    ? String(value)
    : value instanceof Map || value instanceof Set
      ? [...value]
      : value

/** A script gets a string bare, and a list whole. */
export async function printResult(
  value: unknown,
  { json, interactive }: Record<'json' | 'interactive', boolean>,
): Promise<void> {
  function textOf(): string {
    if (json) return printableJson(JSON.stringify(value, asJson, 2) ?? 'null')
    if (is(value, SQLiteTable)) return printableLines(columnsOf(value))
    if (typeof value === 'string' && !interactive) return printableLines(value)
    const whole = interactive ? {} : { maxArrayLength: null, maxStringLength: null }
    // Of a service, or of `deps`, the names of its parts are enough.
    const options: InspectOptions = {
      ...whole,
      depth: isData(value) ? null : Object.keys(Object(value)).length > 10 ? 0 : 2,
    }
    const plain = inspect(value, options)
    const colors = process.stdout.isTTY && process.stdout.hasColors()
    return colors && plain === printableLines(plain)
      ? inspect(value, { ...options, colors })
      : printableLines(plain)
  }
  if (value !== undefined) await printStream([`${textOf()}\n`])
}

/** The message, and of the stack only the frames in the app, since the rest is the console's own or the lib's. */
export function printError(error: unknown): void {
  const isError = types.isNativeError(error)
  const name = !isError || error instanceof UserError || error.name === 'Error' ? '' : `${error.name}: `
  const frames = (isError && !(error instanceof UserError) && error.stack?.match(/^ +at .*:\d+\)?$/gm)) || []
  const lines = [
    ...`error: ${name}${isError ? error.message : inspect(error)}`.split('\n'),
    ...frames.filter((frame) => !/node:|node_modules|packages[\\/]lib[\\/]|\[console\]/.test(frame)),
  ]
  for (const line of lines) say(line)
}
