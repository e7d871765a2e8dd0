import { type Child, type Html, slot, slotsOf } from '../../view/html/index.ts'
import { jsx } from '../../view/html/jsx-runtime.ts'
import type { Site } from './site.ts'

export interface PageMeta {
  title?: string | undefined
  description?: string | undefined
  /** A path of this app, or a whole URL. */
  canonical?: string | undefined
  /** Open Graph properties without `og:`. Title, description and URL come from the values above. */
  openGraph?: Record<string, string> | undefined
  noindex?: boolean | undefined
  /** For a layout's breadcrumbs: the pages between this one and its item in the menu. */
  parents?: readonly { label: string; url: string }[] | undefined
}

class Declared {
  readonly meta: PageMeta

  constructor(meta: PageMeta) {
    this.meta = meta
  }
}

/**
 * Says what belongs in the head, from inside a page. It counts unless a `<Partial>` or an async
 * component stands around it; of several, the later values win.
 *
 * @example <Meta title="Notes" noindex />
 */
export function Meta(meta: PageMeta): Html {
  return slot(new Declared(meta))
}

export function metaOf(page: Child): PageMeta | undefined {
  let meta: PageMeta | undefined
  for (const { data } of slotsOf(page)) if (data instanceof Declared) meta = { ...meta, ...data.meta }
  return meta
}

/** The head as data, which the browser script also applies after a swap that changes the address. */
export function headOf(
  meta: PageMeta,
  site: Site,
): { title: string; tags: [string, Record<string, string>][] } {
  const absolute = (url: string): string => (url.startsWith('/') ? (site.origin ?? '') + url : url)
  const { title, description, openGraph, noindex } = meta
  const canonical = meta.canonical && absolute(meta.canonical)
  const tags: [string, Record<string, string>][] = []
  if (description) tags.push(['meta', { name: 'description', content: description }])
  if (canonical) tags.push(['link', { rel: 'canonical', href: canonical }])
  if (noindex) tags.push(['meta', { name: 'robots', content: 'noindex' }])
  if (openGraph) {
    const properties = { site_name: site.name, title, description, url: canonical, ...openGraph }
    for (const [name, value] of Object.entries(properties)) {
      const content = value && (name === 'image' ? absolute(value) : value)
      if (content) tags.push(['meta', { property: `og:${name}`, content }])
    }
  }
  return { title: title ? `${title} · ${site.name}` : site.name, tags }
}

/** The title and the other tags that a page's metadata stands for, for a layout's head. */
export function MetaTags({ meta, site }: { meta: PageMeta; site: Site }): Html {
  const { title, tags } = headOf(meta, site)
  return (
    <>
      <title>{title}</title>
      {tags.map(([tag, attributes]) => jsx(tag, { ...attributes, 'data-page-meta': '' }))}
    </>
  )
}
