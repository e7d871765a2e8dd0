import { boundedCache } from '../../base/cache.ts'
import { currentScope } from '../../base/scope.ts'
import { type Child, Html, toHtml } from './runtime/html.ts'

/** What JSON can tell apart. */
type Plain<T> = T extends string | number | boolean | null | undefined
  ? T
  : T extends (...values: never) => unknown
    ? never
    : { readonly [Key in keyof T]: Plain<T[Key]> }

/** Visitors choose some of the keys, such as a list's address. */
const most = { drawings: 100, keyLength: 4000, bytes: 16_000 }

/** Keeps what was drawn for a key, in each language and for each address that links can start with. */
export function drawingCache(): (key: unknown, draw: () => Child) => Html {
  const entries = boundedCache<{ html?: Html | undefined; catalogs?: unknown; sprite?: unknown }>(
    most.drawings,
  )
  return (key, draw) => {
    const { basePath, locale, timeZone, team, csrfToken, catalogs, sprite } = currentScope()
    const name = JSON.stringify([key, basePath, locale, timeZone, team?.slug])
    // A form would hold one visitor's token.
    if (csrfToken || name.length > most.keyLength) return toHtml(draw())
    const entry = entries(name, () => ({}))
    if (entry.html && entry.catalogs === catalogs && entry.sprite === sprite) return entry.html
    const html = toHtml(draw())
    Object.assign(entry, { html: Html.kept(html, most.bytes), catalogs, sprite })
    return html
  }
}

/**
 * A component that is drawn once for each set of props and each language. It may call `t`, `format` and paths, and must
 * take all else from its props, which are plain data.
 *
 * @example const Footer = drawnOnce(({ year }: { year: number }) => <footer>{t('Since {year}', { year })}</footer>)
 */
export function drawnOnce<Props extends object = object>(
  component: (props: Props) => Child,
): (props: Props & Plain<Props>) => Html {
  const drawn = drawingCache()
  return (props) => drawn(props, () => component(props))
}
