import { flat } from './bytes.ts'
import { type ClassValue, classes } from './classes.ts'
import { escapedBytes, escapeHtml } from './escape.ts'
import { Html } from './html.ts'
import { urlGuard } from './urls.ts'

/** Writes one attribute with its leading space, or nothing, as bytes. */
export type AttributeWriter = (value: NonNullable<unknown>) => string

const validName = /^[a-z_:@][\w:.@%*-]*$/i
const urls =
  /^(href|xlink:href|src|action|formaction|poster|cite|data|background|manifest|codebase|hx-(get|post|put|patch|delete|query|action|push-url|replace-url)|up-href)$/
const handlers = /^(on[a-z]+$|hx-on\b|hx-vars$|hx-live\b|up-on-)/
const json = /^(hx-(vals|headers|config|request|status)\b|x-(data|headers)$|data-|up-)/
const scriptPrefix = /^\s*(js|javascript):/i
const booleansAsWords =
  /^(aria-|data-|hx-|up-|x-(show|if|bind|text|trap)\b|:|(value|draggable|spellcheck|contenteditable|writingsuggestions|focusable)$)/
// htmx looks only at whether these are present, so "false" would switch them on.
const offWhenAbsent = /^hx-(preserve|ignore|disable|swap-oob|history-elt|morph-skip)/
const repetitive = /^(class|type|role|scope|name|viewbox|fill|width|height|hx-swap)$/

/** Works out once how an attribute of a tag is written, so that rendering does not have to. */
export function attributeWriter(tag: string, name: string): AttributeWriter {
  if (!validName.test(name)) {
    throw new TypeError(`${JSON.stringify(name)} on <${tag}> is not a valid attribute name.`)
  }
  if (name === 'hx-status') return (rules) => statusRules(tag, rules)
  const key = name
    .toLowerCase()
    .replace(/^data-(?=hx-)/, '')
    .replace(/(:inherited|:append)+$/, '')
  const open = ` ${name}="`
  const quote = (text: string): string => `${open}${escapedBytes(text)}"`
  const guard = guardOf(tag.toLowerCase(), key)
  const words = booleansAsWords.test(key)
  const whenTrue = words ? quote('true') : ` ${name}`
  const whenFalse = words && !offWhenAbsent.test(key) ? quote('false') : ''
  const fromObject = key === 'class' ? classList : key === 'style' ? styles : json.test(key) && JSON.stringify
  const fromText = guard ? (text: string) => quote(guard(text)) : quote
  const writeText = repetitive.test(key) ? remembering(fromText) : fromText

  return (value) => {
    if (typeof value === 'string') return writeText(value)
    if (typeof value === 'boolean') return value ? whenTrue : whenFalse
    if (typeof value === 'number' || typeof value === 'bigint') return `${open}${value}"`
    if (value instanceof Html) return quote(value.toString())
    if (value instanceof URL) return fromText(value.href)
    if (typeof value !== 'object' || !fromObject || value instanceof Promise) {
      throw new TypeError(`The attribute ${name} of <${tag}> cannot take this ${typeof value}. Give it text.`)
    }
    const text = fromObject(value)
    return text && quote(text)
  }
}

/** Keeps the markup of the first short values, which are nearly always the literals of the app's own pages. */
function remembering(write: (text: string) => string): (text: string) => string {
  const known = new Map<string, string>()
  return (text) => {
    const found = known.get(text)
    if (found !== undefined) return found
    const markup = write(text)
    if (known.size < 300 && text.length < 200) known.set(text, flat(markup))
    return markup
  }
}

/** What keeps a string from running as code in this attribute, where escaping is not enough. */
function guardOf(tag: string, key: string): ((text: string) => string) | undefined {
  const refuse = (): never => {
    throw new TypeError(
      `The attribute ${key} of <${tag}> would run as code. If you wrote it, wrap it in raw().`,
    )
  }
  if (handlers.test(key)) return refuse
  if (key === 'srcdoc') return escapeHtml
  if (urls.test(key)) return urlGuard(tag, key)
  // An SVG animation can set a link's href.
  if (/^(set|animate)$/.test(tag) && /^(to|from|by|values)$/.test(key)) {
    return (list) => list.replace(/[^;]+/g, urlGuard(tag, key))
  }
  // An invisible word joiner hides the prefix from htmx, and the question reads the same.
  if (key === 'hx-confirm' || key === 'hx-prompt') {
    return (text) => (scriptPrefix.test(text) ? `\u2060${text}` : text)
  }
  if (key.startsWith('hx-')) return (text) => (scriptPrefix.test(text) ? refuse() : text)
  return undefined
}

/** TSX cannot spell `hx-status:422`, so `hx-status` takes a map and becomes one attribute for each status. */
function statusRules(tag: string, rules: NonNullable<unknown>): string {
  return Object.entries(rules)
    .map(([status, rule]) => (rule ? attributeWriter(tag, `hx-status:${status}`)(rule) : ''))
    .join('')
}

function classList(value: object): string {
  // Every object is a list or a map of class names.
  return classes(value as ClassValue)
}

/** A semicolon is written as a CSS escape, so that a value cannot add declarations of its own. */
function styles(map: object): string {
  return Object.entries(map)
    .filter(([, value]) => value || value === 0)
    .map(([property, value]) => `${property}:${value}`.replaceAll(';', '\\3b '))
    .join(';')
}
