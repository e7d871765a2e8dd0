import type { Child, Html } from '../html/index.ts'

export interface ListLinkProps {
  href: string
  target: string | undefined
  /** Ends its id, with which it keeps the focus when htmx replaces it. */
  name: string
  class?: string
  rel?: 'prev' | 'next'
  current?: boolean
  children: Child
}

/** A link to another view of the list. Its attributes are named, so that the build can precompile it. */
export function ListLink(props: ListLinkProps): Html {
  const { href, name, rel, current, children } = props
  const target = props.target || undefined
  return (
    <a
      class={props.class}
      href={href}
      id={target && `${target}-${name}`}
      hx-get={target && href}
      hx-target={target && `#${target}`}
      hx-swap={target ? 'outerHTML' : undefined}
      hx-push-url={target ? 'true' : undefined}
      rel={rel}
      aria-current={current ? 'page' : undefined}
    >
      {children}
    </a>
  )
}
