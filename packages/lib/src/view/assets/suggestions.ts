/** A sentence with up to three names like the wanted one, or nothing when none is close. */
export function suggestions(wanted: string, names: Iterable<string>): string {
  const wantedPairs = pairsOf(wanted)
  const closest = [...names]
    .map((name) => {
      const pairs = pairsOf(name)
      return { name, likeness: (2 * pairs.intersection(wantedPairs).size) / (pairs.size + wantedPairs.size) }
    })
    .filter(({ likeness }) => likeness >= 0.5)
    .sort((a, b) => b.likeness - a.likeness)
    .slice(0, 3)
  return closest.length ? ` Did you mean ${closest.map(({ name }) => `"${name}"`).join(' or ')}?` : ''
}

function pairsOf(name: string): Set<string> {
  const text = ` ${name.toLowerCase()}`
  return new Set(Array.from(text, (_, index) => text.slice(index, index + 2)))
}
