import type { Child, Html } from '../runtime/html.ts'
import type { GlobalAttributes, PrefixedAttributes } from './global.ts'
import type { SvgAttributes, SvgTag } from './svg.ts'
import type { Tags, VoidTag } from './tags.ts'

type Optional<T> = { [Name in keyof T]?: T[Name] | undefined }

interface Shared extends Optional<GlobalAttributes>, PrefixedAttributes {}

type Children<Tag> = Tag extends VoidTag ? never : Tag extends 'script' | 'style' ? Html : Child

type HtmlElements = { [Tag in keyof Tags]: Shared & Optional<Tags[Tag]> & { children?: Children<Tag> } }
type SvgElements = Record<SvgTag, Shared & Optional<SvgAttributes> & { children?: Child }>

export interface Elements extends HtmlElements, SvgElements {
  /** A custom element, such as `turbo-frame`, takes any attribute. */
  [tag: `${string}-${string}`]: Shared & { children?: Child; [name: string]: unknown }
}

/**
 * The attributes of a tag, for a component that passes them on.
 *
 * @example const Input = (props: Attributes<'input'>) => <input {...props} class={['form-control', props.class]} />
 */
export type Attributes<Tag extends keyof Elements> = Elements[Tag]
