import { textOf } from '../../../base/scope.ts'
import type { AnyRow } from '../../../data/store/types.ts'
import { encodeKey } from '../../../data/store/values.ts'
import type { Child, Html } from '../../../view/html/index.ts'
import { type ListProps, SortHeader } from '../../../view/ui/index.ts'
import { splitUrl } from '../../../view/ui/list.ts'
import { cell } from '../show/columns.tsx'
import { urlOf } from '../show/links.tsx'
import { t } from '../show/messages.ts'
import { directionOf, rowTitle, shortened, valueText } from '../show/text.ts'
import type { ListView } from './define.ts'

interface Props {
  view: ListView
  links: ListProps
  rows: readonly AnyRow[]
  label: string
  /** Whether a row can be opened and ticked. */
  opens(row: AnyRow): boolean
}

const longestCell = 80

const cssText = (text: string): string =>
  `'${text.replace(/['"\\\p{Cc}]/gu, (character) => `\\${character.charCodeAt(0).toString(16)} `)}'`

/** The rows with their sorting headings, and with tick boxes and buttons if there are bulk actions. */
export function Table({ view, links, rows, label, opens }: Props): Html {
  const { ctx, store, paths, columns, parent, sort, dir } = view
  const actions = view.actions.filter(({ to }) => ctx.mayVisit(to))
  const pages = [paths.show, paths.edit].flatMap((path) => (path && ctx.mayVisit(path) ? path : []))
  const byRow = [...pages, ...actions.map(({ to }) => to)].some(
    ({ pattern }) => ctx.site.rowRules?.(pattern).length,
  )
  const heading = columns.find(({ whole }) => !whole) ?? columns[0]

  function drawRow(row: AnyRow): Child {
    const page = byRow ? pages.find((path) => ctx.mayVisit(path, row)) : pages[0]
    const ticks = byRow ? actions.some(({ to }) => ctx.mayVisit(to, row)) : actions.length > 0
    const key = (page || ticks) && opens(row) && encodeKey(store.model, row)
    const text = heading?.attribute && shortened(valueText(heading.attribute, row).trim(), longestCell)
    const title = text || rowTitle(store.model, row)
    const name = heading?.draw ? cell(heading, row, ctx) : title
    return (
      <tr>
        {actions.length > 0 && (
          <td class="tick">
            {ticks && key && (
              <input
                type="checkbox"
                class="form-check-input"
                name="key"
                value={key}
                aria-label={t('Select {title}', { title })}
              />
            )}
          </td>
        )}
        {columns.map((column) =>
          column === heading ? (
            <th scope="row" class={column.class} dir={directionOf(title)}>
              {page && key ? <a href={urlOf(ctx, page, { key }, row)}>{name}</a> : name}
            </th>
          ) : (
            <td class={column.class}>{cell(column, row, ctx, longestCell)}</td>
          ),
        )}
      </tr>
    )
  }

  // On a phone each cell is a line, and the style sheet puts its column's name before it.
  const labels = [t('Sort:'), ...columns.filter((one) => one !== heading).map(({ label }) => textOf(label))]
    .map((label, at) => `--label-${at}:${cssText(label)}`)
    .join(';')
  const table = (
    <section class="table-responsive" tabindex="0" aria-label={label}>
      <table class="table record-table" style={labels}>
        <thead>
          <tr>
            {actions.length > 0 && (
              <td class="tick">
                <input
                  type="checkbox"
                  class="form-check-input"
                  data-select-all
                  aria-label={t('Select all on this page')}
                />
              </td>
            )}
            {columns.map(({ name, label, sort: sorts, class: own }) =>
              sorts ? (
                <SortHeader {...links} sort={sort} dir={dir} by={name} label={textOf(label)} class={own} />
              ) : (
                <th scope="col" class={own}>
                  {textOf(label)}
                </th>
              ),
            )}
          </tr>
        </thead>
        <tbody>{rows.map(drawRow)}</tbody>
      </table>
    </section>
  )
  if (actions.length === 0) return table
  const [path, query] = splitUrl(view.url)
  return (
    <form action={path}>
      <input type="hidden" name="view" value={String(query)} />
      {table}
      <div class="selection-bar">
        <span role="status">
          <span data-selected /> {t('selected')}
        </span>
        {actions.map(({ to, label, danger }) => (
          <button
            type="submit"
            formaction={urlOf(ctx, to, parent)}
            class={['btn btn-sm', danger ? 'btn-outline-danger' : 'btn-outline-secondary']}
          >
            {textOf(label)}
          </button>
        ))}
      </div>
    </form>
  )
}
