/** The candidate that `word` is most likely a misspelling of, ignoring case, if any is near enough. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined
  let limit = word.length < 8 ? 1 : 2
  for (const candidate of candidates) {
    const edits = distance(word.toLowerCase(), candidate.toLowerCase(), limit)
    if (edits > limit) continue
    best = candidate
    limit = edits - 1
  }
  return best
}

/** Edits from `a` to `b`, a swap of neighbours being one. It gives up beyond `limit`, which keeps it quick. */
function distance(a: string, b: string, limit: number): number {
  if (limit < 0 || Math.abs(a.length - b.length) > limit) return Number.POSITIVE_INFINITY
  let same = 0
  while (same < a.length && a[same] === b[same]) same++
  if (same === a.length || same === b.length) return Math.abs(a.length - b.length)
  const after = (inA: number, inB: number) =>
    1 + distance(a.slice(same + inA), b.slice(same + inB), limit - 1)
  const swapped = a[same] === b[same + 1] && a[same + 1] === b[same]
  return Math.min(swapped ? after(2, 2) : after(1, 1), after(1, 0), after(0, 1))
}
