import { getTableName } from 'drizzle-orm'
import { inWords } from '../../../base/text/words.ts'
import type { AnyRow } from '../../../data/store/types.ts'
import { Icon, type IconName } from '../../../view/assets/index.ts'
import { type Child, drawnOnce, type Html } from '../../../view/html/index.ts'
import { Partial } from '../../../view/htmx/index.ts'
import { Pager, SearchForm, withQuery } from '../../../view/ui/index.ts'
import { firstPage, splitUrl } from '../../../view/ui/list.ts'
import { typedMark } from '../fields/picker.tsx'
import { urlOf } from '../show/links.tsx'
import { t } from '../show/messages.ts'
import type { ListState, ListView } from './define.ts'
import { Table } from './table.tsx'

export interface RecordListProps<Row> {
  list: ListState<Row>
  /** What the rows are, for screen readers. Default: the table's name in words. */
  label?: string
  searchLabel?: string
  /** What to say while there are no rows at all. */
  empty?: string
  /** For the box around the rows, such as `text-break`. */
  class?: string
  /** In place of "12 entries", for `list.page.total`. A long list puts "More than" before it. */
  count?: string
  /** A row for which this is false has no link and no tick box. */
  opens?(row: NoInfer<Row>): boolean
  /** Draws the box that says why there are no rows. */
  EmptyState?(props: { icon: IconName; children: Child }): Child
}

const Empty: Required<RecordListProps<unknown>>['EmptyState'] = ({ icon, children }) => (
  <div class="empty-state">
    <Icon name={icon} />
    <p>{children}</p>
  </div>
)

/** A list with all its controls. htmx replaces only its rows, so typing is never interrupted. */
export function List<Row>(props: RecordListProps<Row>): Html {
  // A store's row is an object with its keys.
  const {
    list,
    label,
    empty,
    count,
    opens = () => true,
    EmptyState = Empty,
  } = props as RecordListProps<AnyRow>
  const { view, page } = list
  const { url, id, parent, narrowed, problems } = view
  const links = { url, target: parent ? undefined : id }
  const entries = count ?? t('{count, plural, one {# entry} other {# entries}}', { count: page.total })
  const reset = narrowed && <a href={unnarrowed(view)}>{t('Show all')}</a>
  // Drawing a filter may take a query, which a request for the rows alone need not wait for.
  const controls = () => <Controls view={view} label={props.searchLabel ?? t('Search')} />

  return (
    <>
      {!parent && (
        <Partial id={`${id}-controls`} as={false}>
          {controls}
        </Partial>
      )}
      <Partial id={id} class={props.class ? `card record-list ${props.class}` : 'card record-list'}>
        <ActiveFilters view={view} />
        {page.total === 0 ? (
          <EmptyState icon={narrowed ? 'search' : 'inbox'}>
            <span data-announce="">
              {problems || (narrowed ? t('Nothing matches.') : (empty ?? t('There is nothing here yet.')))}
            </span>{' '}
            {reset}
          </EmptyState>
        ) : (
          <>
            <Table
              {...{ view, links, opens }}
              rows={page.rows}
              label={label ?? inWords(getTableName(view.store.model.table))}
            />
            <div class="card-footer list-foot">
              <span class="d-flex flex-wrap column-gap-3">
                <span data-announce="">{page.more ? t('More than {entries}', { entries }) : entries}</span>
                {reset}
                {!parent && <Exports view={view} />}
              </span>
              <Pager {...links} page={page} />
            </div>
          </>
        )}
      </Partial>
    </>
  )
}

/** The list without these filters, from its first page. */
function without(url: string, names: readonly string[]): string {
  const all = names.flatMap((name) => [name, `${name}.${typedMark}`])
  return withQuery(url, { ...Object.fromEntries(all.map((name) => [name, undefined])), ...firstPage })
}

const unnarrowed = ({ url, names }: ListView): string => without(url, [...names, 'q'])

/** Each loads the whole page, since the controls are no part of the partial. */
function ActiveFilters({ view: { active, url } }: { view: ListView }): Child {
  if (active.length === 0) return undefined
  return (
    <ul class="active-filters" aria-label={t('Active filters')}>
      {active.map(({ name, text }) => (
        <li>
          <a class="tag" href={without(url, [name])}>
            {text} <Icon name="x-lg" /> <span class="visually-hidden">{t('Remove this filter')}</span>
          </a>
        </li>
      ))}
    </ul>
  )
}

const mostInView = 3

function Controls({ view, label }: { view: ListView; label: string }): Child {
  const { drawFilter: filter, names, url, id, searchable } = view
  if (!searchable && names.length === 0) return undefined
  // A few stay in view, and none of those is half of a range.
  const range = names.findIndex((name) => name.startsWith('from_'))
  const shown =
    names.length <= mostInView ? names.length : Math.min(mostInView - 1, range < 0 ? Infinity : range)
  const folded = names.slice(shown)
  return (
    <SearchForm url={url} target={id} label={searchable ? label : undefined}>
      {names.slice(0, shown).map(filter)}
      {folded.length > 0 && (
        <details class="more-filters" open={folded.some((name) => splitUrl(url)[1].get(name))}>
          <summary class="btn btn-outline-secondary">
            <Icon name="funnel" /> {t('More filters')}
          </summary>
          <div class="d-flex flex-wrap gap-2 mt-2">{folded.map(filter)}</div>
        </details>
      )}
      {names.length > 0 && (
        <button type="submit" class="btn btn-outline-secondary without-scripts">
          {t('Apply')}
        </button>
      )}
    </SearchForm>
  )
}

function Exports({ view: { ctx, paths, url } }: { view: ListView }): Child {
  if (!paths.export || !ctx.mayVisit(paths.export)) return undefined
  return <ExportLinks all={`${urlOf(ctx, paths.export)}?${splitUrl(url)[1]}`} />
}

const ExportLinks = drawnOnce(({ all }: { all: string }) => [
  <a href={withQuery(all, { ...firstPage, format: undefined })} download>
    {t('Export as CSV')}
  </a>,
  <a href={withQuery(all, { ...firstPage, format: 'json' })} download>
    {t('Export as JSON')}
  </a>,
])
