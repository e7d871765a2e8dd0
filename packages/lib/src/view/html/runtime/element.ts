import { type AttributeWriter, attributeWriter } from './attributes.ts'
import { Html, toHtml } from './html.ts'

export type Props = Readonly<Record<string, unknown>>

/** All that can be worked out about a tag before it is used. */
interface Tag {
  start: string
  bare: string
  close: string
  content: 'markup' | 'none' | 'code' | 'preformatted'
  attributes: Map<string, AttributeWriter>
}

// Names can come from data, through a spread, so the caches stop growing here.
const cacheLimit = 500
const tags = new Map<string, Tag>()

/** The markup of one element. */
export function element(name: string, props: Props): Html {
  const tag = tags.get(name) ?? learnTag(name)
  let attributes = ''
  let children: unknown
  for (const key in props) {
    const value = props[key]
    if (key === 'children') children = value
    else if (value !== undefined && value !== null) {
      attributes += (tag.attributes.get(key) ?? learnAttribute(name, tag, key))(value)
    }
  }
  const open = attributes === '' ? tag.bare : `${tag.start}${attributes}>`

  switch (tag.content) {
    case 'markup':
      return Html.between(open, children, tag.close)
    case 'none':
      if (children === undefined) return new Html(open)
      throw new TypeError(`<${name}> cannot have children. Put them beside it.`)
    case 'code':
      if (isVouchedFor(children)) return Html.between(open, children, tag.close)
      throw new TypeError(
        `Text inside <${name}> would run as code. Use <JsonScript> for data, or raw() for code that you wrote.`,
      )
    case 'preformatted': {
      const content = toHtml(children)
      // A parser drops the first newline after these start tags.
      return Html.between(Html.mayStartWithNewline(content) ? `${open}\n` : open, content, tag.close)
    }
  }
}

function learnTag(name: string): Tag {
  if (!/^[a-z][a-z\d._:-]*$/i.test(name))
    throw new TypeError(`${JSON.stringify(name)} is not a valid tag name.`)
  const content = contentOf(name)
  const tag = { start: `<${name}`, bare: `<${name}>`, close: `</${name}>`, content, attributes: new Map() }
  if (tags.size < cacheLimit) tags.set(name, tag)
  return tag
}

export function contentOf(name: string): Tag['content'] {
  if (/^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/i.test(name)) return 'none'
  if (/^(script|style)$/i.test(name)) return 'code'
  return /^(pre|textarea|listing)$/i.test(name) ? 'preformatted' : 'markup'
}

function learnAttribute(name: string, tag: Tag, attribute: string): AttributeWriter {
  const write = attributeWriter(name, attribute)
  if (tag.attributes.size < cacheLimit) tag.attributes.set(attribute, write)
  return write
}

function isVouchedFor(child: unknown): boolean {
  return Array.isArray(child) ? child.every(isVouchedFor) : !child || child instanceof Html
}
