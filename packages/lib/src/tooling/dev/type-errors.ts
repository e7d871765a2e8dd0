import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { styleText } from 'node:util'
import { printable } from '../../base/text/index.ts'
import { shortened } from '../../base/text/line.ts'

export interface TypeFault {
  /** File, line and column; empty for a mistake that is in no file. */
  place: string
  code: string
  message: string
  /** The line of code before, at and after the place. */
  excerpt?: [string, string, string] | undefined
}

export interface TypeReport {
  /** The first few. */
  errors: TypeFault[]
  total: number
  /** A file was saved since. */
  outdated: boolean
}

const mostShown = 20
const opening = /^(?:(.+?)\((\d+),(\d+)\): )?error (TS\d+): (.*)$/s

/** Reads what `tsc --pretty false` printed in `root`. Lines that are indented go on with the error before them. */
export function readTypeErrors(output: string, root: string): TypeReport {
  const found = output
    .split(/\r?\n(?! )/)
    .flatMap((entry) => [opening.exec(entry)].filter((one) => one !== null))
  const errors = found.slice(0, mostShown).map(([, file, line, column, code = '', message = '']) => ({
    place: file ? `${file}:${line}:${column}` : '',
    code,
    message: shortened(message.replaceAll('\r\n', '\n'), 2000),
    excerpt: file ? excerptOf(resolve(root, file), Number(line), Number(column)) : undefined,
  }))
  return { errors, total: found.length, outdated: false }
}

function excerptOf(file: string, line: number, column: number): TypeFault['excerpt'] {
  try {
    const lines = readFileSync(file, 'utf8')
      .replace(/^\uFEFF/, '')
      .split(/\r\n|[\n\r\u2028\u2029]/)
    const text = lines[line - 1]?.replaceAll('\t', ' ') ?? ''
    const [, at = '', after = ''] = /^([\p{ID_Continue}$]+|.?)(.*)/u.exec(text.slice(column - 1)) ?? []
    return text
      ? [text.slice(Math.max(0, column - 121), column - 1).trimStart(), at, shortened(after, 120)]
      : undefined
  } catch {
    // The file has gone, so the next check is on its way.
    return undefined
  }
}

/** The report for standard error. */
export function typeErrorsAsText({ errors, total }: TypeReport): string {
  const paint = (style: 'red' | 'dim' | 'bold' | 'green', text: string): string =>
    styleText(style, printable(text), { stream: process.stderr })
  if (total === 0) return `${paint('green', 'No type errors.')}\n`
  const entries = errors.map(({ place, code, message, excerpt }) => {
    const [before = '', at = '', after = ''] = excerpt ?? []
    return [
      `${paint('bold', place)} ${paint('dim', code)}`.trim(),
      ...message.split('\n').map((line) => `  ${printable(line)}`),
      ...(excerpt ? [`  ${paint('dim', `│ ${before}`)}${paint('red', at)}${paint('dim', after)}`] : []),
    ].join('\n')
  })
  const rest = total > errors.length ? `; these are the first ${errors.length}` : ''
  return `\n${entries.join('\n\n')}\n\n${paint('red', `${total} type error${total === 1 ? '' : 's'}${rest}.`)}\n`
}
