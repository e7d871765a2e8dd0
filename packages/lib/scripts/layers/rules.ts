import type { Import } from './imports.ts'

/** From the bottom up. docs/architecture.md says what each is for. */
export const layers = ['base', 'data', 'view', 'access', 'web', 'app', 'batteries', 'tooling']

/** Forks of version 1.0 name these by path. Each only passes on what has moved. */
const forwarders = ['testing/postgres.ts', 'testing/smtp.ts']

const layerOf = (file: string): string => file.slice(0, Math.max(0, file.indexOf('/')))
const height = (file: string): number => layers.indexOf(layerOf(file))

/** What breaks the rules of the layers, each with what to do. */
export function faultsIn(files: ReadonlyMap<string, readonly Import[]>): string[] {
  const faults: string[] = []
  const withinLayers: Import[] = []
  for (const [file, imports] of files) {
    if (height(file) < 0) {
      if (!forwarders.includes(file))
        faults.push(`${file} is in no layer. Move it into one of ${layers.join(', ')}.`)
      continue
    }
    for (const { from, to } of imports) {
      if (height(to) < 0 || /\.(test|spec|fixture)\./.test(to)) {
        faults.push(`${from} imports ${to}, which is no part of a layer. What ships imports only what ships.`)
      } else if (height(to) > height(from)) {
        faults.push(
          `${from} imports ${to}, but ${layerOf(from)} is below ${layerOf(to)}. Move what needs it up, or what it needs down.`,
        )
      } else if (height(to) === height(from)) withinLayers.push({ from, to })
    }
  }
  for (const circle of circlesIn(withinLayers)) {
    const steps = circle.map(({ from, to }) => `\n  ${from} imports ${to}`).join('')
    faults.push(`These folders import each other in a circle. Move a part to where it belongs.${steps}`)
  }
  return faults
}

/**
 * The two sides of an import, in the folder where their paths part: a subfolder with all that is in it, or
 * that folder's own files together. A file that lies directly in a layer stands for itself.
 */
function sidesOf({ from, to }: Import): [string, string] {
  const [a, b] = [from.split('/'), to.split('/')]
  const depth = a.findIndex((part, at) => part !== b[at])
  const side = (parts: string[]): string => {
    const isOwnFile = depth > 1 && depth === parts.length - 1
    return [...parts.slice(0, depth), isOwnFile ? '*' : parts[depth]].join('/')
  }
  return [side(a), side(b)]
}

/** Each circle as one import for each of its steps. */
function circlesIn(imports: readonly Import[]): Import[][] {
  const leaving = Map.groupBy(imports, (one) => sidesOf(one)[0])
  const circles: Import[][] = []
  const seen = new Set<string>()

  function walk(side: string, trail: Import[]): void {
    const start = trail.findIndex((step) => sidesOf(step)[0] === side)
    if (start >= 0) circles.push(trail.slice(start))
    if (seen.has(side)) return
    seen.add(side)
    const steps = new Map(leaving.get(side)?.map((step) => [sidesOf(step)[1], step]))
    for (const [next, step] of steps) if (next !== side) walk(next, [...trail, step])
  }

  for (const side of leaving.keys()) walk(side, [])
  return circles
}
