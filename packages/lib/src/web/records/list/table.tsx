import { textOf } from '../../../base/scope.ts'
import { shortened } from '../../../base/text/line.ts'
import type { AnyRow } from '../../../data/store/types.ts'
import { encodeKey } from '../../../data/store/values.ts'
import { type Child, drawnOnce } from '../../../view/html/index.ts'
import { Html } from '../../../view/html/runtime/html.ts'
import { type ListProps, SortHeader } from '../../../view/ui/index.ts'
import { splitUrl } from '../../../view/ui/list.ts'
import { cellOf } from '../show/columns.tsx'
import { urlOf } from '../show/links.tsx'
import { t } from '../show/messages.ts'
import { directionOf, rowTitle, valueText } from '../show/text.ts'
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

const Frame = drawnOnce(({ labels }: { labels: string[] }) => (
  <table
    class="table record-table"
    style={labels.map((label, at) => `--label-${at}:${cssText(label)}`).join(';')}
  />
))

interface HeadProps extends Pick<ListView, 'sort' | 'dir'> {
  links: ListProps
  ticks: boolean
  headings: (readonly [label: string, sortsBy: string | undefined, classes: string | undefined])[]
}

const Head = drawnOnce(({ links, sort, dir, ticks, headings }: HeadProps) => (
  <thead>
    <tr>
      {ticks && (
        <td class="tick">
          <input
            type="checkbox"
            class="form-check-input"
            data-select-all
            aria-label={t('Select all on this page')}
          />
        </td>
      )}
      {headings.map(([label, by, own]) =>
        by ? (
          <SortHeader {...links} sort={sort} dir={dir} by={by} label={label} class={own} />
        ) : (
          <th scope="col" class={own}>
            {label}
          </th>
        ),
      )}
    </tr>
  </thead>
))

/** The rows with their sorting headings, and with tick boxes and buttons if there are bulk actions. */
export function Table({ view, links, rows, label, opens }: Props): Html {
  const { ctx, store, paths, columns, parent, sort, dir } = view
  const actions = view.actions.filter(({ to }) => ctx.mayVisit(to))
  const pages = [paths.show, paths.edit].flatMap((path) => (path && ctx.mayVisit(path) ? path : []))
  const byRow = [...pages, ...actions.map(({ to }) => to)].some(
    ({ pattern }) => ctx.site.rowRules?.(pattern).length,
  )
  const heading = columns.find(({ whole }) => !whole) ?? columns[0]
  const cells = columns.map((column) => cellOf(column, ctx, column === heading ? Infinity : longestCell))
  const boxes = columns.map((column) => Html.filling(<td class={column.class} />))

  function drawRow(row: AnyRow): Child {
    const page = byRow ? pages.find((path) => ctx.mayVisit(path, row)) : pages[0]
    const ticks = byRow ? actions.some(({ to }) => ctx.mayVisit(to, row)) : actions.length > 0
    const key = (page || ticks) && opens(row) && encodeKey(store.model, row)
    const text = heading?.attribute && shortened(valueText(heading.attribute, row).trim(), longestCell)
    const title = text || rowTitle(store.model, row)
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
        {columns.map((column, at) => {
          const value = column === heading && !column.draw ? title : cells[at]?.(row)
          if (column !== heading) return boxes[at]?.(value)
          return (
            <th scope="row" class={column.class} dir={directionOf(title)}>
              {page && key ? <a href={urlOf(ctx, page, { key }, row)}>{value}</a> : value}
            </th>
          )
        })}
      </tr>
    )
  }

  // On a phone each cell is a line, and the style sheet puts its column's name before it.
  const labels = [t('Sort:'), ...columns.filter((one) => one !== heading).map(({ label }) => textOf(label))]
  const headings = columns.map(
    ({ name, label, sort, class: own }) => [textOf(label), sort && name, own] as const,
  )
  const table = (
    <section class="table-responsive" tabindex="0" aria-label={label}>
      {Html.filling(<Frame labels={labels} />)([
        <Head {...{ links, sort, dir, headings }} ticks={actions.length > 0} />,
        <tbody>{rows.map(drawRow)}</tbody>,
      ])}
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
