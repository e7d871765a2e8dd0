import { attributeWriter } from './attributes.ts'
import { toBytes } from './bytes.ts'
import { Html } from './html.ts'

/** Where a value goes in a template: into this attribute of this tag, or else between tags. */
export type Gap = [tag: string, attribute: string] | null

/**
 * What the build turns a tree of tags into. The pieces are finished markup, and a value goes into each gap
 * between them by the same rules as in `jsx`. It trusts the pieces, so only the build may call it.
 */
export function template(pieces: readonly string[], gaps: readonly Gap[]): (...values: unknown[]) => Html {
  let writers: Parameters<typeof Html.weave>[1] | undefined
  let bytes: string[] | undefined
  return (...values) => {
    bytes ??= pieces.map(toBytes)
    writers ??= gaps.map((gap) => gap && attributeWriter(...gap))
    return Html.weave(bytes, writers, values)
  }
}
