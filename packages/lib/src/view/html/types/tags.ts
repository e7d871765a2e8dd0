import type { Html } from '../runtime/html.ts'
import type { Numeric, Url } from './global.ts'

type Flags<Name extends string> = Record<Name, boolean>
type Texts<Name extends string> = Record<Name, string>
type Numbers<Name extends string> = Record<Name, Numeric>

type Value = string | number | bigint
type Encoding = 'application/x-www-form-urlencoded' | 'multipart/form-data' | 'text/plain'
type Method = 'get' | 'post' | 'dialog' | 'GET' | 'POST'
// biome-ignore format: a table of names
type InputType =
  | 'button' | 'checkbox' | 'color' | 'date' | 'datetime-local' | 'email' | 'file' | 'hidden' | 'image'
  | 'month' | 'number' | 'password' | 'radio' | 'range' | 'reset' | 'search' | 'submit' | 'tel' | 'text'
  | 'time' | 'url' | 'week'

type Size = Record<'width' | 'height', string | number>
type Lazy = { loading: 'eager' | 'lazy' }
type Fetched = {
  crossorigin: boolean | '' | 'anonymous' | 'use-credentials'
  fetchpriority: 'high' | 'low' | 'auto'
  referrerpolicy: ReferrerPolicy
}
type Link = Texts<'hreflang' | 'ping' | 'rel' | 'target' | 'type'> & {
  download: boolean | string
  href: Url
  referrerpolicy: ReferrerPolicy
}
type Media = Flags<'autoplay' | 'controls' | 'loop' | 'muted'> &
  Pick<Fetched, 'crossorigin'> & { preload: 'none' | 'metadata' | 'auto'; src: Url }
type Control = Texts<'form' | 'name'> & Flags<'disabled'>
type TextControl = Control &
  Texts<'autocomplete' | 'dirname' | 'placeholder'> &
  Flags<'readonly' | 'required'> &
  Numbers<'maxlength' | 'minlength'>
type Submitter = Texts<'formtarget' | 'popovertarget'> & {
  formaction: Url
  formenctype: Encoding
  formmethod: Method
  formnovalidate: boolean
  popovertargetaction: 'toggle' | 'show' | 'hide'
  value: Value
}
type Cell = Numbers<'colspan' | 'rowspan'> & Texts<'headers'>
type Edit = { cite: Url; datetime: string }

export type VoidTag =
  | 'area'
  | 'base'
  | 'br'
  | 'col'
  | 'embed'
  | 'hr'
  | 'img'
  | 'input'
  | 'link'
  | 'meta'
  | 'source'
  | 'track'
  | 'wbr'

// biome-ignore format: a table of names
type PlainTag =
  | 'abbr' | 'address' | 'article' | 'aside' | 'b' | 'bdi' | 'bdo' | 'body' | 'br' | 'caption' | 'cite'
  | 'code' | 'datalist' | 'dd' | 'dfn' | 'div' | 'dl' | 'dt' | 'em' | 'figcaption' | 'figure' | 'footer'
  | `h${1 | 2 | 3 | 4 | 5 | 6}` | 'head' | 'header' | 'hgroup' | 'hr' | 'i' | 'kbd' | 'legend' | 'main'
  | 'mark' | 'menu' | 'nav' | 'noscript' | 'p' | 'picture' | 'pre' | 'rp' | 'rt' | 'ruby' | 's' | 'samp'
  | 'search' | 'section' | 'selectedcontent' | 'small' | 'span' | 'strong' | 'sub' | 'summary' | 'sup'
  | 'table' | 'tbody' | 'tfoot' | 'thead' | 'title' | 'tr' | 'u' | 'ul' | 'var' | 'wbr'

/** Every HTML tag, with the attributes it has beside the global ones. */
export interface Tags extends Record<PlainTag, unknown> {
  a: Link
  area: Link & Texts<'alt' | 'coords' | 'shape'>
  audio: Media
  base: { href: Url; target: string }
  blockquote: { cite: Url }
  button: Control & Submitter & Texts<'command' | 'commandfor'> & { type: 'submit' | 'reset' | 'button' }
  canvas: Size
  col: Numbers<'span'>
  colgroup: Numbers<'span'>
  data: { value: Value }
  del: Edit
  details: { name: string; open: boolean }
  dialog: { closedby: 'any' | 'closerequest' | 'none'; open: boolean }
  embed: Size & { src: Url; type: string }
  fieldset: Control
  form: Texts<'accept-charset' | 'name' | 'rel' | 'target'> & {
    action: Url
    autocomplete: 'on' | 'off'
    enctype: Encoding
    method: Method
    novalidate: boolean
  }
  html: Texts<'xmlns'>
  iframe: Size &
    Lazy &
    Texts<'allow' | 'name'> & {
      allowfullscreen: boolean
      referrerpolicy: ReferrerPolicy
      sandbox: string | true
      src: Url
      /** A string shows as text; TSX or `raw()` is the frame's markup. */
      srcdoc: string | Html
    }
  img: Size &
    Lazy &
    Fetched &
    Texts<'alt' | 'sizes' | 'srcset' | 'usemap'> & {
      decoding: 'sync' | 'async' | 'auto'
      ismap: boolean
      src: Url
    }
  input: TextControl &
    Submitter &
    Size &
    Texts<'accept' | 'alt' | 'list' | 'pattern'> &
    Flags<'checked' | 'multiple' | 'switch'> &
    Record<'max' | 'min' | 'step', string | number> & {
      capture: 'user' | 'environment'
      size: Numeric
      src: Url
      type: InputType
    }
  ins: Edit
  label: Texts<'for'>
  li: Numbers<'value'>
  link: Fetched &
    Flags<'disabled'> & { href: Url } & Texts<
      | 'as'
      | 'blocking'
      | 'hreflang'
      | 'imagesizes'
      | 'imagesrcset'
      | 'integrity'
      | 'media'
      | 'rel'
      | 'sizes'
      | 'type'
    >
  map: Texts<'name'>
  meta: Texts<'charset' | 'content' | 'http-equiv' | 'media' | 'name' | 'property'>
  meter: Numbers<'high' | 'low' | 'max' | 'min' | 'optimum' | 'value'>
  object: Size & Texts<'form' | 'name' | 'type'> & { data: Url }
  ol: { reversed: boolean; start: Numeric; type: '1' | 'a' | 'A' | 'i' | 'I' }
  optgroup: Flags<'disabled'> & Texts<'label'>
  option: Flags<'disabled' | 'selected'> & { label: string; value: Value }
  output: Texts<'for' | 'form' | 'name'>
  progress: Numbers<'max' | 'value'>
  q: { cite: Url }
  script: Fetched &
    Flags<'async' | 'defer' | 'nomodule'> &
    Texts<'blocking' | 'integrity' | 'type'> & { src: Url }
  select: Control & Flags<'multiple' | 'required'> & { autocomplete: string; size: Numeric }
  slot: Texts<'name'>
  source: Size & Texts<'media' | 'sizes' | 'srcset' | 'type'> & { src: Url }
  style: Texts<'blocking' | 'media'>
  td: Cell
  /** `hx` and `type` mark an htmx 4 partial. */
  template: { hx: boolean; shadowrootmode: 'open' | 'closed'; type: string }
  textarea: TextControl & Numbers<'cols' | 'rows'> & { wrap: 'hard' | 'soft' | 'off' }
  th: Cell & { abbr: string; scope: 'row' | 'col' | 'rowgroup' | 'colgroup' }
  time: Texts<'datetime'>
  track: Texts<'kind' | 'label' | 'srclang'> & { default: boolean; src: Url }
  video: Media & Size & { playsinline: boolean; poster: Url }
}
