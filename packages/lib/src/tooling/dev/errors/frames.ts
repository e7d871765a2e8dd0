import { readFileSync } from 'node:fs'
import { isAbsolute, join, relative, sep } from 'node:path'
import { fileURLToPath } from 'node:url'

export interface Frame {
  /** The function, if it has a name. */
  name: string
  file: string
  line: number
  column: number
  /** It is in the app's code: not in the lib, a package or Node, nor in middleware that only led there. */
  own: boolean
}

export interface Excerpt {
  first: number
  lines: string[]
}

const lib = join(import.meta.dirname, '../../../')
/** A frame outside one of these is that of middleware which has only passed the request on. */
const dispatcher = /[\\/](web[\\/]routing[\\/](chain|request)|hono[\\/]dist[\\/]compose)\.[jt]s$/
const framePattern = /^\s+at (?:async )?(?:(.*?) \((.+):(\d+):(\d+)\)|(.+):(\d+):(\d+))$/

/** The app's own frames first, each kind from the innermost call outwards. */
export function framesOf({ stack, message }: Error): Frame[] {
  if (typeof stack !== 'string') return []
  // A message may hold a visitor's text, which must not pass for frames and so name a file to show.
  const at = message ? stack.indexOf(message) : -1
  const lines = stack
    .slice(at < 0 ? 0 : at + message.length)
    .split('\n')
    .slice(1)
  let passedOn = false
  const frames = lines.flatMap((text) => {
    const [, name = '', ...place] = framePattern.exec(text) ?? []
    const [where, line, column] = place.filter(Boolean)
    if (!where) return []
    const file = where.startsWith('file:///') ? fileURLToPath(where) : where
    passedOn ||= dispatcher.test(file)
    const own =
      !passedOn && isAbsolute(file) && !file.startsWith(lib) && !file.includes(`${sep}node_modules${sep}`)
    return {
      name: name.replace(/^(Object\.)?<anonymous>$/, ''),
      file,
      line: Number(line),
      column: Number(column),
      own,
    }
  })
  return frames.sort((a, b) => Number(b.own) - Number(a.own))
}

/** A file as someone in the project's folder would name it. */
export function shortPath(file: string): string {
  if (!isAbsolute(file)) return file
  const fromHere = relative(process.cwd(), file)
  return (fromHere.startsWith('..') ? file : fromHere).replace(/^.*[\\/]node_modules[\\/]/, '')
}

export const placeOf = ({ file, line, column }: Frame): string => `${shortPath(file)}:${line}:${column}`

const around = 6

/** The lines around a frame. Only source code is read, so no stack can bring `.env` onto the page. */
export function excerptOf({ file, line }: Frame): Excerpt | undefined {
  if (!isAbsolute(file) || !/\.[cm]?[jt]sx?$/.test(file)) return undefined
  try {
    const all = readFileSync(file, 'utf8')
      .trimEnd()
      .split(/\r\n?|\n/)
    const first = Math.max(1, line - around)
    if (line > all.length) return undefined
    return { first, lines: all.slice(first - 1, line + around).map((text) => text.slice(0, 300)) }
  } catch {
    return undefined
  }
}
