import { Icon, type IconName } from '@hagg/lib/assets'
import { Meta, type PageMeta } from '@hagg/lib/context'
import { CsrfInput } from '@hagg/lib/forms'
import type { Attributes, Child, Html } from '@hagg/lib/html'

declare module '@hagg/lib/context' {
  interface PageMeta {
    /** The page has the logo around it, and no menu. */
    standalone?: boolean
  }
}

interface PageProps extends PageMeta {
  title: string
  /** A sentence under the heading. */
  lead?: Child
  children?: Child
}

/** A page's heading, with its title and other metadata. `actions` stand beside it. */
export function Page({ lead, actions, children, ...meta }: PageProps & { actions?: Child }): Html {
  return (
    <>
      <Meta {...meta} />
      <div class="page-head">
        <div>
          <h1>{meta.title}</h1>
          {lead && <p>{lead}</p>}
        </div>
        {actions && <div class="d-flex flex-wrap gap-2">{actions}</div>}
      </div>
      {children}
    </>
  )
}

/** A page that is one small card. With `standalone`, as for signing in, it is in the middle of the window. */
export function NarrowPage(props: PageProps): Html {
  return (
    <div class="card page-narrow">
      <div class="card-body">
        <Page {...props} />
      </div>
    </div>
  )
}

export function Card({ title, children }: { title?: string; children: Child }): Html {
  return (
    <section class="card">
      <div class="card-body">
        {title && <h2>{title}</h2>}
        {children}
      </div>
    </section>
  )
}

export function EmptyState({ icon, children }: { icon: IconName; children: Child }): Html {
  return (
    <div class="empty-state">
      <Icon name={icon} />
      <p>{children}</p>
    </div>
  )
}

/** A button that posts to `action`, with or without JavaScript. */
export function PostButton({ action, children, ...button }: { action: string } & Attributes<'button'>): Html {
  return (
    <form method="post" action={action} class="d-inline" data-form>
      <CsrfInput />
      <button type="submit" class="btn btn-outline-secondary" {...button}>
        {children}
      </button>
    </form>
  )
}
