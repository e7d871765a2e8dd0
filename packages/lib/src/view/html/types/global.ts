import type { ClassValue } from '../runtime/classes.ts'
import type { Html } from '../runtime/html.ts'
import type { HtmxAttributes } from './htmx.ts'

/** A string that could run script is replaced with a dead URL. One from `raw()` is trusted. */
export type Url = string | URL | Html
export type Numeric = number | `${number}`
export type TrueOrFalse = boolean | 'true' | 'false'

/** Attributes that every element takes, HTML or SVG. */
export interface GlobalAttributes extends Aria, Alpine, Handlers, HtmxAttributes {
  accesskey: string
  autocapitalize: 'none' | 'off' | 'on' | 'sentences' | 'words' | 'characters'
  autocorrect: 'on' | 'off'
  autofocus: boolean
  class: ClassValue
  contenteditable: TrueOrFalse | 'plaintext-only'
  dir: 'ltr' | 'rtl' | 'auto'
  draggable: TrueOrFalse
  enterkeyhint: 'enter' | 'done' | 'go' | 'next' | 'previous' | 'search' | 'send'
  hidden: boolean | 'until-found'
  id: string
  inert: boolean
  inputmode: 'none' | 'text' | 'decimal' | 'numeric' | 'tel' | 'search' | 'email' | 'url'
  is: string
  itemid: string
  itemprop: string
  itemref: string
  itemscope: boolean
  itemtype: string
  lang: string
  nonce: string
  part: string
  popover: boolean | 'auto' | 'manual' | 'hint'
  role: string
  slot: string
  spellcheck: TrueOrFalse
  /** A map takes CSS's own property names, and numbers get no unit. */
  style: string | Readonly<Record<string, string | number | false | null | undefined>>
  tabindex: Numeric
  title: string
  translate: 'yes' | 'no'
  writingsuggestions: TrueOrFalse
}

/** Open families of names. Objects in `data-*` are written as JSON. */
export interface PrefixedAttributes {
  [name: `data-${string}`]: string | number | boolean | object | null | undefined
  [name: `x-${'on' | 'bind' | 'transition'}:${string}` | `${'@' | ':'}${string}`]:
    | string
    | boolean
    | undefined
  [name: `hx-on:${string}`]: Html | undefined
}

/** Inline handlers are code, so they take only `raw()`. The default CSP blocks them. */
type Handlers = Record<`on${Lowercase<keyof HTMLElementEventMap>}`, Html>

// biome-ignore format: a table of names
type AriaText =
  | 'activedescendant' | 'controls' | 'describedby' | 'description' | 'details' | 'errormessage' | 'flowto'
  | 'keyshortcuts' | 'label' | 'labelledby' | 'owns' | 'placeholder' | 'relevant' | 'roledescription'
  | 'valuetext'
// biome-ignore format: a table of names
type AriaFlag =
  | 'atomic' | 'busy' | 'disabled' | 'expanded' | 'hidden' | 'modal' | 'multiline' | 'multiselectable'
  | 'readonly' | 'required' | 'selected'
// biome-ignore format: a table of names
type AriaNumber =
  | `${'col' | 'row'}${'count' | 'index' | 'span'}` | `value${'max' | 'min' | 'now'}`
  | 'level' | 'posinset' | 'setsize'

interface Aria
  extends Record<`aria-${AriaText}`, string>,
    Record<`aria-${AriaFlag}`, TrueOrFalse>,
    Record<`aria-${AriaNumber}`, Numeric> {
  'aria-autocomplete': 'none' | 'inline' | 'list' | 'both'
  'aria-checked': TrueOrFalse | 'mixed'
  'aria-current': TrueOrFalse | 'page' | 'step' | 'location' | 'date' | 'time'
  'aria-haspopup': TrueOrFalse | 'menu' | 'listbox' | 'tree' | 'grid' | 'dialog'
  'aria-invalid': TrueOrFalse | 'grammar' | 'spelling'
  'aria-live': 'off' | 'polite' | 'assertive'
  'aria-orientation': 'horizontal' | 'vertical'
  'aria-pressed': TrueOrFalse | 'mixed'
  'aria-sort': 'none' | 'ascending' | 'descending' | 'other'
}

type AlpineExpression = 'effect' | 'for' | 'html' | 'id' | 'init' | 'model' | 'modelable' | 'ref' | 'teleport'

/** Alpine evaluates these strings, so a user's text belongs only inside an `x-data` object. */
interface Alpine
  extends Record<`x-${AlpineExpression}`, string>,
    Record<`x-${'bind' | 'if' | 'show' | 'text' | 'transition'}`, string | boolean> {
  'x-cloak': boolean | ''
  'x-data': string | object | boolean
  'x-ignore': boolean | ''
}
