import { element, type Props } from './runtime/element.ts'
import { type Child, type Html, toHtml } from './runtime/html.ts'
import type { Elements } from './types/elements.ts'

/** What the compiler turns each tag into. Components are called at once, and give finished markup. */
export function jsx(type: string | ((props: Props) => Child), props: Props): Html {
  return typeof type === 'string' ? element(type, props) : toHtml(type(props))
}

export { template } from './runtime/template.ts'
export { jsx as jsxs, jsx as jsxDEV }

/** What the compiler turns `<>…</>` into. */
export function Fragment(props: { children?: Child }): Html {
  return toHtml(props.children)
}

export declare namespace JSX {
  type Element = Html
  type ElementType = keyof IntrinsicElements | ((props: never) => Child)
  interface IntrinsicElements extends Elements {}
  interface IntrinsicAttributes {
    /** The compiler takes `key` out of the props, so a component would never see it. */
    key?: never
  }
  interface ElementChildrenAttribute {
    children: unknown
  }
}
