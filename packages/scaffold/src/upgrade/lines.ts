/** One side's changes to some lines. */
interface Changes {
  /** For each of those lines, whether it stays. */
  kept: boolean[]
  /** What comes before each, and after the last. What replaces lines stands at the first of them. */
  added: string[][]
}

function changesOf(base: readonly string[], side: readonly string[]): Changes {
  const kept = base.map(() => false)
  const added = [...base, ''].map((): string[] => [])
  let next = 0
  for (const line of side) {
    const at = base.indexOf(line, next)
    // A blank line would be found anywhere, and take all before it for removed.
    if (at < 0 || (at > next && !line.trim() && side.includes(base[next] ?? ''))) added[next]?.push(line)
    else [kept[at], next] = [true, at + 1]
  }
  return { kept, added }
}

/**
 * Merges changes that only touch: both sides add lines in one place, or change lines that are neighbours. Git
 * calls that a conflict, but in a list it is none. Gives nothing where both have changed the same line.
 */
export function mergeLines(
  base: readonly string[],
  ours: readonly string[],
  theirs: readonly string[],
): string[] | undefined {
  const [own, other] = [changesOf(base, ours), changesOf(base, theirs)]
  const isNew = (line: string) => !line.trim() || !own.added.some((lines) => lines.includes(line))
  const addsWithin = (one: Changes, { kept }: Changes, at: number) =>
    one.added[at]?.length && kept[at - 1] === false && kept[at] === false
  const merged: string[] = []
  for (let at = 0; at <= base.length; at++) {
    const [line, mine = [], yours = []] = [base[at], own.added[at], other.added[at]]
    const isGone = line !== undefined && !own.kept[at] && !other.kept[at]
    if (isGone || addsWithin(own, other, at) || addsWithin(other, own, at)) return undefined
    const fresh =
      yours.some((one) => one.trim() && isNew(one)) || mine.length === 0 ? yours.filter(isNew) : []
    // What stands for a removed line comes after what is put before that line.
    merged.push(...(own.kept[at] === false ? [...fresh, ...mine] : [...mine, ...fresh]))
    if (line !== undefined && own.kept[at] && other.kept[at]) merged.push(line)
  }
  return merged
}

/** In code the order matters, so only this much is safe: one side has just added lines before or after what the other changed. */
export function mergeAround(
  base: readonly string[],
  ours: readonly string[],
  theirs: readonly string[],
): string[] | undefined {
  const isAt = (side: readonly string[], start: number) => base.every((line, at) => side[start + at] === line)
  const addsAfter = (side: readonly string[]) => isAt(side, 0)
  const addsBefore = (side: readonly string[]) => isAt(side, side.length - base.length)
  const onlyAdds = (side: readonly string[]) => addsAfter(side) || addsBefore(side)
  const [adding, other] = onlyAdds(ours) ? [ours, theirs] : [theirs, ours]
  // What is added beside deleted code may have belonged to it.
  if (onlyAdds(other) || other.length === 0 || addsAfter(adding) === addsBefore(adding)) return undefined
  return addsAfter(adding)
    ? [...other, ...adding.slice(base.length)]
    : [...adding.slice(0, -base.length), ...other]
}
