export interface Header {
  line: number
  /** Where that line begins in the text. */
  offset: number
  delimiter: string
}

const linesSearched = 50
const longestHeader = 65_536

/** A heading without what people vary: `E-Mail`, `e mail` and `email` are one. */
export function headingKey(heading: string): string {
  return heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\p{Cf}\p{P}]/gu, '')
}

/** The line near the top, and the delimiter, that give the most of these headings. Titles come before it. */
export function findHeader(text: string, columns: readonly string[]): Header | undefined {
  const keys = columns.map(headingKey)
  const declared = /^"?sep=(.)/i.exec(text)?.[1]
  const delimiters = [...(declared ? [declared] : []), ',', ';', '\t', '|']
  let best: Header | undefined
  let most = 0
  let offset = 0
  for (const [index, line] of text.split('\n', linesSearched).entries()) {
    for (const delimiter of line.length > longestHeader ? [] : delimiters) {
      const headings = new Set(line.split(delimiter).map(headingKey))
      const matches = keys.filter((key) => headings.has(key)).length
      if (matches <= most) continue
      most = matches
      best = { line: index + 1, offset, delimiter }
    }
    offset += line.length + 1
  }
  return best
}
