export const cellsOf = (row: string): string[] =>
  row
    .trim()
    .slice(1, -1)
    .split(/(?<!\\)\|/)
    .map((cell) => cell.trim())

/**
 * Changes the rows of a page's tables, or drops those for which `change` gives nothing. A table that
 * changes is aligned again, and one without rows goes.
 */
export function editTables(
  page: string,
  change: (cells: string[], head: string[]) => string[] | undefined,
): string {
  return page.replace(/^\|.*\|\n\|[ :|-]+\|\n(\|.*\|\n)+\n?/gm, (table) => {
    const [head = [], , ...before] = table.trim().split('\n').map(cellsOf)
    const rows = before.map((cells) => change(cells, head)).filter((cells) => cells !== undefined)
    if (String(rows) === String(before)) return table
    if (rows.length === 0) return ''
    const widths = head.map((_, at) => Math.max(3, ...[head, ...rows].map((cells) => cells[at]?.length ?? 0)))
    const lines = [head, widths.map((width) => '-'.repeat(width)), ...rows].map(
      (cells) => `| ${cells.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join(' | ')} |\n`,
    )
    return lines.join('') + (table.endsWith('\n\n') ? '\n' : '')
  })
}

/** The text of a link, and the file that it leads to. */
export const links = /\[([^\]]+)\]\(([^)#\s]+)(?:#[^)\s]*)?\)/g
