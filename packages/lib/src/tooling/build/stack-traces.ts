// Runs in a build, beside its code and before it. It is compiled alone, so it imports nothing of the lib.
// Node's own support would parse every map at the start, and keep them all in memory.
import { readFileSync } from 'node:fs'

/** From a column of a generated line to a source, and a line and column in it. All count from 0. */
export type Segment = [column: number, source: number, sourceLine: number, sourceColumn: number]

export const digits = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'

/** The segments of each generated line, from the `mappings` of a source map. */
export function* decodeMappings(mappings: string): Generator<Segment[]> {
  const values: Segment = [0, 0, 0, 0]
  let [line, field, number, shift]: [Segment[], number, number, number] = [[], 0, 0, 0]
  for (let at = 0; at <= mappings.length; at++) {
    const char = mappings[at] ?? ';'
    if (char === ',' || char === ';') {
      if (field >= 4) line.push([...values])
      field = 0
      if (char === ',') continue
      yield line
      line = []
      values[0] = 0
      continue
    }
    const digit = digits.indexOf(char)
    number += (digit & 31) << shift
    shift += 5
    if (digit & 32) continue
    // A fifth field would be a name.
    if (field < 4) values[field] = (values[field] ?? 0) + (number & 1 ? -(number >> 1) : number >> 1)
    field++
    number = shift = 0
  }
}

function sourceOf(url: string, line: number, column: number): string | undefined {
  try {
    const { sources, mappings } = JSON.parse(readFileSync(new URL(`${url}.map`), 'utf8'))
    const [segments = []] = decodeMappings(mappings).drop(line - 1)
    const [, source, sourceLine, sourceColumn] = segments.findLast(([from]) => from < column) ?? []
    if (source === undefined) return undefined
    return `${sources[source].replace('../', '')}:${Number(sourceLine) + 1}:${Number(sourceColumn) + 1}`
  } catch {
    // The maps may have been deleted to save room.
    return undefined
  }
}

/**
 * Has stack traces name the source files of the code in `folder`. A map is read only when a trace needs it.
 *
 * @public The launcher calls it.
 */
export function nameSources(folder: string): void {
  const known = new Map<string, string>()
  const plain = Error.prepareStackTrace ?? ((error) => Error.prototype.toString.call(error))

  function frame(site: NodeJS.CallSite): string {
    const [url, line, column] = [site.getFileName(), site.getLineNumber(), site.getColumnNumber()]
    if (!url?.startsWith(folder) || !line || !column) return String(site)
    const place = `${url}:${line}:${column}`
    const source = known.get(place) ?? sourceOf(url, line, column) ?? place
    known.set(place, source)
    return String(site).replace(place, () => source)
  }
  Error.prepareStackTrace = (error, sites) => [plain(error, []), ...sites.map(frame)].join('\n    at ')
}
