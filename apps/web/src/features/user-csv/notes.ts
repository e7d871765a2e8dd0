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
  /** Every line that has a note. */
  readonly lines = new Set<number>()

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
    this.lines.add(line)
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
