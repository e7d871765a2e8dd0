/** Text that a spreadsheet would run, or that reading would trim. Counting apostrophes keeps it reversible. */
const needsMark = (text: string): boolean => /^'*[\s=+\-@＝＋－＠]/.test(text) || text.trimEnd() !== text

/** Puts the apostrophe that means "this is text" before a cell that needs it. */
export function markCell(text: string): string {
  return needsMark(text) ? `'${text}` : text
}

/** Undoes `markCell`, and trims every other cell. A name such as `'t Hooft` keeps its apostrophe. */
export function readCell(cell: string): string {
  const text = cell.trimStart()
  return text.startsWith("'") && needsMark(text.slice(1)) ? text.slice(1) : text.trimEnd()
}
