// Source maps, as far as a build needs them. `stack-traces.ts` reads them.
import { SourceMap } from 'node:module'
import { decodeMappings, digits, type Segment } from './stack-traces.ts'

/** The `mappings` of a source map, from the segments of each generated line. */
export function encodeMappings(lines: Iterable<readonly Segment[]>): string {
  let last: Segment = [0, 0, 0, 0]
  function encode(segment: Segment, index: number): string {
    const from = index === 0 ? last.with(0, 0) : last
    last = segment
    return segment.map((value, field) => numberText(value - (from[field] ?? 0))).join('')
  }
  return Array.from(lines, (line) => line.map(encode).join(',')).join(';')
}

function numberText(value: number): string {
  let text = ''
  for (let rest = value < 0 ? 1 - 2 * value : 2 * value; rest > 0 || !text; rest >>= 5)
    text += digits[(rest & 31) | (rest > 31 ? 32 : 0)]
  return text
}

const markName = '__compiled_at__'
const marks = new RegExp(`${markName}(\\d+)_(\\d+);`, 'g')

/** Put before a piece of code that is moved, it tells `withInlineMap` where that was. */
export const markOf = ({ line, column }: { line: number; column: number }): string =>
  `${markName}${line - 1}_${column};`

/** Takes the marks out of rewritten code, and adds a map that leads through `map`, that of the code before, to its source. */
export function withInlineMap(marked: string, map: string): string {
  const payload = JSON.parse(map)
  const before = new SourceMap(payload)
  const lines = marked.split(/\r\n|[\n\r\u2028\u2029]/).map((line) => {
    let removed = 0
    return [...line.matchAll(marks)].flatMap(({ 0: mark, 1: from, 2: column, index }): Segment[] => {
      const at = index - removed
      removed += mark.length
      const found = before.findEntry(Number(from), Number(column))
      return 'originalLine' in found ? [[at, 0, found.originalLine, found.originalColumn]] : []
    })
  })
  const json = JSON.stringify({ version: 3, sources: payload.sources, mappings: encodeMappings(lines) })
  return `${marked.replace(marks, '')}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString('base64')}`
}

/**
 * A bundle's map as it is shipped: with each source under `placeOf` it, and without their code. Of a package it keeps
 * the lines but not the columns, which are most of a map.
 */
export function shippedMap(map: string, placeOf: (source: string) => string): string {
  const { sources, mappings }: { sources: string[]; mappings: string } = JSON.parse(map)
  const places = sources.map(placeOf)
  const isPackage = places.map((place) => /^node_modules\/(?!@hagg\/lib\/)/.test(place))
  const lines = decodeMappings(mappings).map((line) =>
    line.filter(([, source, sourceLine], index) => {
      const [, lastSource, lastLine] = line[index - 1] ?? []
      return !isPackage[source] || source !== lastSource || sourceLine !== lastLine
    }),
  )
  return JSON.stringify({
    version: 3,
    sources: places.map((place) => `../${place}`),
    names: [],
    mappings: encodeMappings(lines),
  })
}
