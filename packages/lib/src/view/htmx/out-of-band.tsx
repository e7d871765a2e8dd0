import { type Child, type Html, raw, renderHtml, slot } from '../html/index.ts'
import { jsx } from '../html/jsx-runtime.ts'

export interface OutOfBandProps {
  /** A selector. */
  target: string
  /** Default: `outerHTML`, for which the children are one element. */
  swap?: 'outerHTML' | 'innerHTML' | 'beforebegin' | 'afterbegin' | 'beforeend' | 'afterend' | 'delete'
  children?: Child
}

/** The element that HTML's parser needs around each kind of table part. */
function parentOf(tag: string): string {
  if (tag === 'tr') return 'tbody'
  if (tag === 'td' || tag === 'th') return 'tr'
  return ['thead', 'tbody', 'tfoot', 'caption', 'colgroup'].includes(tag) ? 'table' : 'div'
}

/** Marks the slot of an `<OutOfBand>`. Templates carry it, so table rows survive beside other markup. */
export class Update {
  readonly #props: OutOfBandProps

  constructor(props: OutOfBandProps) {
    this.#props = props
  }

  async markup(version: 2 | 4): Promise<string> {
    const { target, swap = 'outerHTML', children } = this.#props
    if (version === 4)
      return renderHtml(jsx('hx-partial', { 'hx-target': target, 'hx-swap': swap, children }))

    const content = (await renderHtml(children)).trimStart()
    const tag = /^<([\w-]+)/.exec(content)?.[1] ?? ''
    const oob = { 'hx-swap-oob': `${swap}:${target}` } as const
    if (swap !== 'outerHTML') {
      return `<template>${jsx(parentOf(tag), { ...oob, children: raw(content) })}</template>`
    }
    if (!tag) throw new TypeError(`<OutOfBand target="${target}"> needs one element, or another swap.`)
    // htmx 2 swaps in the very element that has the attribute.
    const attribute = String(<br {...oob} />).slice('<br'.length, -1)
    return `<template><${tag}${attribute}${content.slice(tag.length + 1)}</template>`
  }
}

/**
 * Updates another part of the page along with an htmx response. In any other response it is left out.
 *
 * @example <OutOfBand target="#rows" swap="beforeend"><Row note={note} /></OutOfBand>
 */
export function OutOfBand(props: OutOfBandProps): Html {
  return slot(new Update(props))
}
