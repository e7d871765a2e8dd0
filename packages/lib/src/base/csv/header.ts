export interface Header {
  line: number
  /** Where that line begins in the text. */
  offset: number
  delimiter: string
}

export const linesSearched = 50
const longestHeader = 65_536

/** A heading without what people vary: `E-Mail`, `e mail` and `email` are one. */
export function headingKey(heading: string): string {
  return heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\p{Cf}\p{P}]/gu, '')
}

/** The line near the top, and the delimiter, that score highest. Titles come before it. */
export function findHeader(text: string, score: (cells: string[]) => number): Header | undefined {
  const declared = /^"?sep=(.)/i.exec(text)?.[1]
  const delimiters = [...(declared ? [declared] : []), ',', ';', '\t', '|']
  let best: Header | undefined
  let most = 0
  let offset = 0
  for (const [index, line] of text.split('\n', linesSearched).entries()) {
    const skipped = line.length > longestHeader || (index === 0 && /^"?sep=.\W*$/i.test(line))
    for (const delimiter of skipped ? [] : delimiters) {
      const points = score(line.split(delimiter))
      if (points <= most) continue
      most = points
      best = { line: index + 1, offset, delimiter }
    }
    offset += line.length + 1
  }
  return best
}
