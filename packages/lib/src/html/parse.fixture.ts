import * as fc from 'fast-check'
import { type DefaultTreeAdapterTypes, parseFragment } from 'parse5'
import type { Html } from './index.ts'

// biome-ignore format: a table of pieces
const pieces = [
  '<', '>', '"', "'", '&', '&amp;', '&#10;', '\n', '\r', '\r\n', '\0', ' ', '\\', '=', '<!--', '-->', '<script>',
  '</script>', '</textarea>', '</title>', '<img src=x onerror=y>', '\u2028', 'Zoë 日本 🎉', '$&',
]

export const hostileText = fc.string({
  unit: fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: 'binary', maxLength: 2 })),
})

/** NUL is the one character that HTML cannot carry. */
export function afterParsing(text: string): string {
  return text.replaceAll('\0', '\uFFFD')
}

/** The one element that the markup must parse as, with nothing but text inside. */
export function parseOne(markup: Html | string): { text: string; attributes: Record<string, string> } {
  const [node, ...others] = parseFragment(String(markup)).childNodes
  if (!node || !('attrs' in node) || others.length || node.childNodes.some((child) => !('value' in child))) {
    throw new Error(`Not one element with text: ${markup}`)
  }
  return {
    text: node.childNodes.map(shape).join(''),
    attributes: Object.fromEntries(node.attrs.map(({ name, value }) => [name, value])),
  }
}

/** Elements as lists of their children, and text as strings. */
export function shapeOf(markup: string): unknown {
  return shape(parseFragment(markup))
}

function shape(node: DefaultTreeAdapterTypes.Node): unknown {
  return 'childNodes' in node ? node.childNodes.map(shape) : 'value' in node ? node.value : node.nodeName
}
