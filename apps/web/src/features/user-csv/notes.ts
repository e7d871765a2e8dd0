import type { Scratch, ScratchMap } from '@hagg/lib/db'
import { t } from './messages.ts'

export interface Note {
  message: string
  /** The options that settle it on the command line. */
  flags: string | undefined
  count: number
  /** The first few. */
  lines: number[]
  lastLine: number
}

const most = { messages: 5, lines: 3 }

/** Errors or warnings, grouped as they come, so that a file of any length gives a short report. */
export class Notes {
  readonly #kinds = new Map<string, Map<string, Note>>()
  readonly #noted: ScratchMap
  /** How many lines have a note. */
  lines = 0

  constructor(scratch: Scratch) {
    this.#noted = scratch.map()
  }

  has(line: number): boolean {
    return this.lines > 0 && this.#noted.get(line) !== undefined
  }

  add(kind: string, line: number, given: string, flags?: string): void {
    const notes = this.#kinds.get(kind) ?? new Map<string, Note>()
    const fits = notes.has(given) || notes.size < most.messages
    const message = fits ? given : t('More of the same kind.')
    const note = notes.get(message) ?? {
      message,
      flags: fits ? flags : undefined,
      count: 0,
      lines: [],
      lastLine: 0,
    }
    if (note.lastLine !== line && note.count++ < most.lines) note.lines.push(line)
    note.lastLine = line
    this.#kinds.set(kind, notes.set(message, note))
    if (this.has(line)) return
    this.#noted.set(line, 1)
    this.lines++
  }

  list(): Note[] {
    return [...this.#kinds.values()].flatMap((notes) => [...notes.values()])
  }
}

/** Such as `lines 2, 3, 4 and 997 more`. */
export function placeOf({ count, lines }: Note): string {
  const [list, more] = [lines.join(', '), count - lines.length]
  if (count === 1) return t('line {list}', { list })
  if (more === 0) return t('lines {list}', { list })
  return t('lines {list} and {more, number} more ({count, number} rows)', { list, more, count })
}
