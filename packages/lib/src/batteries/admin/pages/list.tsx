import { asc, desc } from 'drizzle-orm'
import { textOf } from '../../../base/scope.ts'
import { type Page as Paged, paginate } from '../../../data/db/index.ts'
import { Icon } from '../../../view/assets/index.ts'
import type { Child, Html } from '../../../view/html/index.ts'
import { Partial } from '../../../view/htmx/index.ts'
import { Pager, SearchForm, SortHeader, withQuery } from '../../../view/ui/index.ts'
import { Field } from '../../../web/forms/index.ts'
import { type ListContext, readFilters } from '../table/filters.ts'
import { keyOf } from '../table/keys.ts'
import { t } from '../table/messages.ts'
import { isComparable, type Panel } from '../table/model.ts'
import type { Row } from '../table/options.ts'
import { type Titles, titlesFor } from '../table/relations.ts'
import { cell, titleOf } from './cell.tsx'

const target = 'admin-rows'

function orderOf({ options }: Panel, { query }: ListContext): { sort: string; dir: 'asc' | 'desc' } {
  const [sort, dir] = query.sort ? [query.sort, query.dir ?? 'asc'] : (options.sort ?? ['', 'desc'])
  return { sort, dir }
}

export const listRows =
  (panel: Panel) =>
  async (ctx: ListContext): Promise<Response> => {
    const { db } = panel.deps
    const { Page, EmptyState } = panel.look
    const { form, names, problems, where } = await readFilters(panel, ctx)
    const { sort, dir } = orderOf(panel, ctx)
    const by = new Set([...panel.all.filter(({ key }) => key === sort), ...panel.keys])
    const order = [...by].map(({ column }) => (dir === 'asc' ? asc : desc)(column))
    const query = db
      .select()
      .from(panel.table)
      .where(where)
      .orderBy(...order)
    const page = form.valid ? await paginate(db, query, { page: ctx.query.page }) : undefined
    const titles = await titlesFor(panel, page?.rows ?? [])

    const controls = [
      names.length > 0 && (
        <div class="admin-filters">
          {names.map((name) => (
            <Field form={form} name={name} />
          ))}
        </div>
      ),
      <button type="submit" class="btn btn-outline-secondary">
        {t('Apply')}
      </button>,
    ]
    const create = ctx.mayVisit(panel.paths.create) && (
      <a class="btn btn-primary" href={panel.paths.create()}>
        <Icon name="plus-lg" /> {t('New entry')}
      </a>
    )
    return ctx.render(
      <Page title={panel.label()} actions={create}>
        <div class="admin-search">
          {panel.search.length > 0 ? (
            <SearchForm url={ctx.url} target={target} label={t('Search')}>
              {controls}
            </SearchForm>
          ) : (
            names.length > 0 && <form class="d-flex flex-wrap gap-2 mb-3">{controls}</form>
          )}
        </div>
        <Partial id={target} class="card">
          {page && page.total > 0 ? (
            <Rows panel={panel} ctx={ctx} page={page} titles={titles} />
          ) : (
            <EmptyState icon={problems || where ? 'search' : 'inbox'}>
              {problems || (where ? t('Nothing matches.') : t('There is nothing here yet.'))}
            </EmptyState>
          )}
        </Partial>
      </Page>,
      { status: form.valid ? 200 : 422 },
    )
  }

function Rows({
  panel,
  ctx,
  page,
  titles,
}: {
  panel: Panel
  ctx: ListContext
  page: Paged<Row>
  titles: Titles
}): Html {
  const { paths } = panel
  const list = { url: ctx.url, target }
  const view = new URL(ctx.request.url).search
  const actions = panel.actions.filter(({ path }) => ctx.mayVisit(path))
  const opens = [paths.show, paths.edit].find((path) => ctx.mayVisit(path))

  function drawRow(row: Row): Child {
    const key = keyOf(panel, row)
    const title = titleOf(panel, row, titles)
    const name = panel.options.format?.[panel.title.key] ? cell(panel, panel.title, row, titles) : title
    return (
      <tr>
        {actions.length > 0 && (
          <td class="admin-tick">
            <input
              type="checkbox"
              class="form-check-input"
              name="key"
              value={key}
              aria-label={t('Select {title}', { title })}
            />
          </td>
        )}
        <th scope="row" class="fw-medium">
          {opens ? <a href={opens({ key })}>{name}</a> : name}
        </th>
        {panel.list.slice(1).map((column) => (
          <td
            class={
              column.kind === 'text' || column.kind === 'json' || column.relation
                ? 'admin-text'
                : 'text-nowrap'
            }
          >
            {cell(panel, column, row, titles, 80)}
          </td>
        ))}
      </tr>
    )
  }

  return (
    <>
      <form action={paths.list()}>
        <input type="hidden" name="view" value={view} />
        <section class="table-responsive" tabindex="0" aria-label={panel.label()}>
          <table class="table admin-table">
            <thead>
              <tr>
                {actions.length > 0 && (
                  <td class="admin-tick">
                    <input
                      type="checkbox"
                      class="form-check-input"
                      data-select-all
                      aria-label={t('Select all on this page')}
                    />
                  </td>
                )}
                {panel.list.map((column) =>
                  isComparable(column) ? (
                    <SortHeader {...list} {...orderOf(panel, ctx)} by={column.key} label={column.label()} />
                  ) : (
                    <th scope="col">{column.label()}</th>
                  ),
                )}
              </tr>
            </thead>
            <tbody>{page.rows.map(drawRow)}</tbody>
          </table>
        </section>
        {actions.length > 0 && (
          <div class="card-footer list-foot justify-content-start">
            {t('With the selected:')}
            {actions.map(({ path, label, danger }) => (
              <button
                type="submit"
                formaction={path()}
                class={['btn btn-sm', danger ? 'btn-outline-danger' : 'btn-outline-secondary']}
              >
                {textOf(label)}
              </button>
            ))}
          </div>
        )}
      </form>
      <div class="card-footer list-foot">
        <span class="d-flex gap-3">
          {t('{count, plural, one {# entry} other {# entries}}', { count: page.total })}
          {ctx.mayVisit(paths.export) && (
            <a href={withQuery(paths.export() + view, { page: undefined })} download>
              {t('Export as CSV')}
            </a>
          )}
        </span>
        <Pager {...list} page={page} />
      </div>
    </>
  )
}
