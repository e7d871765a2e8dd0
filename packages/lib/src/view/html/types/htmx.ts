import type { Html } from '../runtime/html.ts'

/** Where new content goes. The last row needs htmx 4, and `upsert` and `download` their extensions. */
// biome-ignore format: a table of names
export type SwapStyle =
  | 'innerHTML' | 'outerHTML' | 'textContent' | 'delete' | 'none'
  | 'beforebegin' | 'afterbegin' | 'beforeend' | 'afterend'
  | 'innerMorph' | 'outerMorph' | 'outerSync' | 'before' | 'prepend' | 'append' | 'after' | 'upsert' | 'download'

// biome-ignore format: a table of names
type SwapModifier =
  | 'swap' | 'settle' | 'transition' | 'ignoreTitle' | 'scroll' | 'scrollTarget' | 'show' | 'showTarget'
  | 'focusScroll' | 'focus-scroll' | 'target' | 'strip' | 'swapEmpty'

/** An `hx-swap` value: a style, modifiers, or both. `swap()` from `@hagg/lib/htmx` builds one. */
export type SwapValue = SwapStyle | `${`${SwapStyle} ` | ''}${SwapModifier}:${string}`

type Verb = 'get' | 'post' | 'put' | 'patch' | 'delete' | 'query'
type Selecting = 'target' | 'select' | 'select-oob' | 'include' | 'indicator' | 'disable' | 'pending'

interface Inheritable
  extends Record<`hx-${Selecting}`, string>,
    Record<`hx-${'vals' | 'headers' | 'config'}`, string | object>,
    Record<`hx-${'boost' | 'push-url' | 'replace-url' | 'preload'}`, string | boolean> {
  'hx-confirm': string | Html
  'hx-encoding': 'multipart/form-data' | 'application/x-www-form-urlencoded'
  'hx-method': Verb | Uppercase<Verb>
  'hx-prompt': string
  'hx-swap': SwapValue
  'hx-sync': string
  'hx-validate': boolean | 'true' | 'false'
}

/** htmx 4 passes an attribute down to descendants only in these forms. */
type Inherited = {
  [Name in keyof Inheritable as `${Name}:${'inherited' | 'append' | 'inherited:append'}`]: Inheritable[Name]
}

interface StatusRule {
  swap?: SwapValue
  target?: string
  select?: string
  push?: string | boolean
  replace?: string | boolean
  transition?: boolean
}

type Marker = 'preserve' | 'ignore' | 'history-elt' | 'morph-skip' | 'morph-skip-children'

export interface HtmxAttributes
  extends Inheritable,
    Inherited,
    Record<`hx-${Verb | 'action'}`, string | URL | Html>,
    Record<`hx-${Marker}`, boolean | 'true' | ''> {
  /** What to do on a status: `{ 422: { target: '#errors' } }` is written as `hx-status:422`. */
  'hx-status': { [status: number | `${number}${'x' | 'xx'}`]: string | StatusRule | undefined }
  'hx-swap-oob': boolean | 'true' | SwapValue | `${SwapStyle}:${string}`
  'hx-trigger': string
}
