import type { Child, Html } from '../html/index.ts'
import { type ListProps, splitUrl } from './list.ts'

/**
 * Searches a list as the user types, by the query value `q`. Put it outside the partial, so that typing
 * is never interrupted. Children are further controls of the form, such as filters. Without a label it has only those.
 */
export function SearchForm({
  url,
  target,
  label,
  children,
}: ListProps & { label: string | undefined; children?: Child }): Html {
  const [path, query] = splitUrl(url)
  const live = target ? (`#${target}` as const) : undefined
  return (
    <search class="mb-3">
      <form
        action={path}
        class="list-controls d-flex flex-wrap gap-2"
        data-keep-query="sort dir"
        hx-get={live && path}
        hx-trigger={live && 'input delay:200ms, submit'}
        hx-sync={live && 'this:replace'}
        hx-target={live}
        hx-swap={live && 'outerHTML'}
        hx-replace-url={live && 'true'}
        hx-indicator={live}
      >
        {label !== undefined && (
          <input
            type="search"
            name="q"
            value={query.get('q') ?? ''}
            maxlength="200"
            class="form-control"
            placeholder={label}
            aria-label={label}
            autocomplete="off"
          />
        )}
        {['sort', 'dir'].map(
          (name) => query.has(name) && <input type="hidden" name={name} value={query.get(name) ?? ''} />,
        )}
        {children}
      </form>
    </search>
  )
}
