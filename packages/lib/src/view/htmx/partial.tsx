import { type Attributes, type Child, type Html, slot } from '../html/index.ts'
import { jsx } from '../html/jsx-runtime.ts'

/** Marks the slot of a `<Partial>`. */
export class PartialName {
  readonly id: string

  constructor(id: string) {
    this.id = id
  }
}

type Wrapper = Omit<Attributes<'div'>, 'id' | 'children'> & {
  /** Name a partial inside another one's function after it (`stats`, `stats-chart`): it is found sooner. */
  id: string
  /** The element that carries the id: a `div` by default, or `false` when the children bring their own. */
  as?: string | false
}

export type PartialProps = Wrapper & {
  /** A function is called only when the partial is sent, so it is the place to load data. */
  children?: Child | (() => Child)
}

/**
 * A part of a page that can be sent alone: a request whose target is its id gets only this element.
 *
 * @example <Partial id="rows">{async () => <Rows notes={await notes.list()} />}</Partial>
 */
export function Partial({ id, as = 'div', children, ...attributes }: PartialProps): Html {
  return slot(new PartialName(id), () => {
    const content = typeof children === 'function' ? children() : children
    return as ? jsx(as, { id, ...attributes, children: content }) : content
  })
}

export type PartialSwitchProps<Key extends string> = Wrapper & {
  cases: Record<Key, () => Child>
  selected: string | undefined
  /** The case for when `selected` names none. */
  fallback: NoInfer<Key>
}

/**
 * A partial that shows one of several cases, as tabs do. The others are never called.
 *
 * @example <PartialSwitch id="tab" selected={tab} fallback="info" cases={{ info: Info, log: Log }} />
 */
export function PartialSwitch<Key extends string>(props: PartialSwitchProps<Key>): Html {
  const { cases, selected = '', fallback, ...wrapper } = props
  const isCase = (key: string): key is Key => Object.hasOwn(cases, key)
  return <Partial {...wrapper}>{cases[isCase(selected) ? selected : fallback]}</Partial>
}
