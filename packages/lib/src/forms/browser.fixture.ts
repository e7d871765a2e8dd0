import { type DefaultTreeAdapterTypes, parseFragment } from 'parse5'
import { type Child, renderHtml } from '../html/index.ts'

type Node = DefaultTreeAdapterTypes.Node

export interface Tag {
  tag: string
  attributes: Record<string, string>
  text: string
  inside: Tag[]
}

const childrenOf = (node: Node): Node[] => ('childNodes' in node ? node.childNodes : [])
const textOf = (node: Node): string => ('value' in node ? node.value : childrenOf(node).map(textOf).join(''))

function tagsIn(node: Node): Tag[] {
  return childrenOf(node).flatMap((child) => {
    if (!('tagName' in child)) return []
    const attributes = Object.fromEntries(child.attrs.map(({ name, value }) => [name, value]))
    const inside = tagsIn(child)
    return [{ tag: child.tagName, attributes, text: textOf(child), inside }, ...inside]
  })
}

/** Every element of the markup, as an HTML parser sees it. */
export async function tagsOf(markup: Child): Promise<Tag[]> {
  return tagsIn(parseFragment(await renderHtml(markup)))
}

/** What a browser sends for untouched controls, by the HTML standard's rules for an entry list. */
export function entriesOf(tags: Tag[]): [string, string][] {
  return tags.flatMap((control) => {
    const { name, disabled } = control.attributes
    if (!name || disabled !== undefined) return []
    return valuesOf(control).map((value): [string, string] => [name, value.replace(/\r\n|\r|\n/g, '\r\n')])
  })
}

function valuesOf({ tag, attributes, text, inside }: Tag): string[] {
  const { type = 'text', value } = attributes
  if (tag === 'textarea') return [text]
  if (tag === 'select') {
    const options = inside.filter((option) => option.tag === 'option' && !('disabled' in option.attributes))
    const selected = options.filter((option) => 'selected' in option.attributes)
    const sent = 'multiple' in attributes ? selected : [selected.at(-1) ?? options[0]]
    return sent.map((option) => option.attributes.value)
  }
  if (tag !== 'input' || /submit|image|file/.test(type)) return []
  if (/checkbox|radio/.test(type)) return 'checked' in attributes ? [value ?? 'on'] : []
  return [type === 'hidden' ? (value ?? '') : (value ?? '').replace(/[\r\n]/g, '')]
}

/** A handler's `ctx` for a POST. Text is urlencoded unless the headers say otherwise. */
export function post(body: BodyInit, headers: Record<string, string> = {}): { request: Request } {
  const type = typeof body === 'string' ? { 'content-type': 'application/x-www-form-urlencoded' } : {}
  return {
    request: new Request('http://localhost/', {
      method: 'POST',
      body,
      headers: { ...type, ...headers },
      duplex: 'half',
    }),
  }
}

/** A multipart body. */
export function formData(entries: [string, string | File][]): FormData {
  const data = new FormData()
  for (const [name, value] of entries) data.append(name, value)
  return data
}
