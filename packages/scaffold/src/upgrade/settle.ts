// A second try at the files that git could not merge, for those whose form we know.
import { mkdtempSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { UserError } from '@hagg/lib/errors'
import { decodeText } from '@hagg/lib/text'
import { cellsOf } from '../init/markdown.ts'
import { attempt } from '../programs.ts'
import { mergeAround, mergeLines } from './lines.ts'
import { mergeJson } from './manifests.ts'

/** As it was, as the fork has it, and as the starter has it. */
export type Versions<T> = readonly [base: T, ours: T, theirs: T]

export interface Settled {
  text: string
  /** Without marks of a conflict. */
  clean: boolean
}

const isList =
  /\.(md|csv)$|(^|\/)(\.env\.example|\.\w+ignore|features\.ts|(access|owners\.slow)\.test\.ts|pnpm-workspace\.yaml|knip\.jsonc)$/
const isImport = /^import .* from ['"].*['"];?$/
// Longer than any run of these signs that a file has itself, as a page about conflicts may.
const size = 31
const hunks = new RegExp(
  `^<{${size}}.*\\n([^]*?)^\\|{${size}}.*\\n([^]*?)^={${size}}\\n([^]*?)^>{${size}}.*\\n`,
  'gm',
)

/** Nothing if it is no text, or does no better than git. `scratch` is a folder to work in. */
export function settle(path: string, bytes: Versions<Buffer>, scratch: string): Settled | undefined {
  try {
    const texts = each(bytes, (one) => comparable(path, decodeText(one, path).text))
    return /(^|\/)package\.json$/.test(path) ? settleJson(texts, scratch) : settleLines(path, texts, scratch)
  } catch (error) {
    if (error instanceof UserError || error instanceof SyntaxError) return undefined
    throw error
  }
}

function settleJson(texts: Versions<string>, scratch: string): Settled {
  const values = each(texts, (text) => JSON.parse(text || '{}'))
  const textFor = (side: 0 | 1) => `${JSON.stringify(mergeJson(...values, side), null, 2)}\n`
  const [ours, theirs] = [textFor(0), textFor(1)]
  const labels = ['HEAD', '', 'starter'].flatMap((label) => ['-L', label])
  return { text: mergeFiles(['', ours, theirs], scratch, labels), clean: ours === theirs }
}

function settleLines(path: string, texts: Versions<string>, scratch: string): Settled | undefined {
  const count = { settled: 0, left: 0 }
  const marked = mergeFiles(texts, scratch, ['--diff3', `--marker-size=${size}`])
  const text = marked.replace(hunks, (_, ours: string, base: string, theirs: string) => {
    const sides = each([base, ours, theirs], (side) => side.split('\n').slice(0, -1))
    const isLoose = isList.test(path) || sides.flat().every((line) => isImport.test(line))
    const merged = isLoose ? mergeLines(...sides) : mergeAround(...sides)
    count[merged ? 'settled' : 'left']++
    return merged
      ? merged.map((line) => `${line}\n`).join('')
      : `<<<<<<< HEAD\n${ours}=======\n${theirs}>>>>>>> starter\n`
  })
  return count.left === 0 || count.settled > 0 || path.endsWith('.md')
    ? { text, clean: count.left === 0 }
    : undefined
}

/** One longer cell moves every row of an aligned table. The formatter aligns it again. */
function comparable(path: string, text: string): string {
  const ended = text.replace(/(?<=[^\n])$/, '\n')
  if (!path.endsWith('.md')) return ended
  return ended.replace(
    /^\|.*\|$/gm,
    (row) =>
      `| ${cellsOf(row)
        .join(' | ')
        .replace(/(?<=^| \| )-{3,}(?=$| \| )/g, '---')} |`,
  )
}

function mergeFiles(texts: Versions<string>, scratch: string, flags: string[]): string {
  const folder = mkdtempSync(join(scratch, 'merge-'))
  for (const [at, text] of texts.entries()) writeFileSync(join(folder, String(at)), text)
  const { status, stdout } = attempt(folder, [
    'git',
    '-c',
    'merge.conflictStyle=merge',
    'merge-file',
    '--stdout',
    ...flags,
    '1',
    '0',
    '2',
  ])
  // Up to there it counts the conflicts.
  if (status === null || status > 127) throw new UserError('git cannot merge this file.')
  return String(stdout)
}

const each = <T, U>([base, ours, theirs]: Versions<T>, change: (one: T) => U): Versions<U> => [
  change(base),
  change(ours),
  change(theirs),
]
