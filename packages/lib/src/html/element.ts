import { type AttributeWriter, attributeWriter } from './attributes.ts'
import { Html, toHtml } from './html.ts'

export type Props = Readonly<Record<string, unknown>>
type ElementWriter = (props: Props) => Html

const validTag = /^[a-z][a-z\d._:-]*$/i
const voidTags = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/i

// Names can come from data, through a spread, so the caches stop growing here.
const cacheLimit = 500
const writers = new Map<string, ElementWriter>()

/** The markup of one element. */
export function element(tag: string, props: Props): Html {
  let write = writers.get(tag)
  if (!write) {
    write = elementWriter(tag)
    if (writers.size < cacheLimit) writers.set(tag, write)
  }
  return write(props)
}

function elementWriter(tag: string): ElementWriter {
  if (!validTag.test(tag)) throw new TypeError(`${JSON.stringify(tag)} is not a valid tag name.`)
  const open = startTagWriter(tag)
  const close = `</${tag}>`

  if (voidTags.test(tag)) {
    return (props) => {
      if (props.children === undefined) return new Html(open(props))
      throw new TypeError(`<${tag}> cannot have children. Put them beside it.`)
    }
  }
  if (/^(script|style)$/i.test(tag)) {
    return (props) => {
      if (isVouchedFor(props.children)) return Html.between(open(props), props.children, close)
      throw new TypeError(
        `Text inside <${tag}> would run as code. Use <JsonScript> for data, or raw() for code that you wrote.`,
      )
    }
  }
  if (/^(pre|textarea|listing)$/i.test(tag)) {
    return (props) => {
      const content = toHtml(props.children)
      // A parser drops the first newline after these start tags.
      return Html.between(open(props) + (Html.mayStartWithNewline(content) ? '\n' : ''), content, close)
    }
  }
  return (props) => Html.between(open(props), props.children, close)
}

function startTagWriter(tag: string): (props: Props) => string {
  const attributes = new Map<string, AttributeWriter>()
  const start = `<${tag}`
  const bare = `<${tag}>`
  return (props) => {
    let markup = start
    for (const name in props) {
      const value = props[name]
      if (name === 'children' || value === undefined || value === null) continue
      let write = attributes.get(name)
      if (!write) {
        write = attributeWriter(tag, name)
        if (attributes.size < cacheLimit) attributes.set(name, write)
      }
      markup += write(value)
    }
    return markup.length === start.length ? bare : `${markup}>`
  }
}

function isVouchedFor(child: unknown): boolean {
  return Array.isArray(child) ? child.every(isVouchedFor) : !child || child instanceof Html
}
