import { found } from '../../../base/errors.ts'
import { textOf } from '../../../base/scope.ts'
import type { Html } from '../../../view/html/index.ts'
import { withQuery } from '../../../view/ui/index.ts'
import type { Context } from '../../../web/context/index.ts'
import { t } from '../table/messages.ts'
import type { AdminColumn, Panel } from '../table/model.ts'
import type { Row } from '../table/options.ts'
import { type Titles, titlesFor } from '../table/relations.ts'
import { findRows } from '../table/rows.ts'
import { cell, titleOf } from './cell.tsx'

/** The row that the address names, or a 404. */
export async function requestedRow(
  panel: Panel,
  ctx: Context,
  lock = false,
): Promise<{ key: string; row: Row }> {
  const key = found(ctx.hono.req.param('key'))
  return { key, row: found((await findRows(panel, [key], lock))[0]) }
}

export function Values(props: {
  panel: Panel
  columns: readonly AdminColumn[]
  row: Row
  titles: Titles
}): Html {
  return (
    <dl class="admin-values">
      {props.columns.map((column) => [
        <dt>{column.label()}</dt>,
        <dd>{cell(props.panel, column, props.row, props.titles)}</dd>,
      ])}
    </dl>
  )
}

export const showRow =
  (panel: Panel) =>
  async (ctx: Context): Promise<Response> => {
    const { Page } = panel.look
    const { key, row } = await requestedRow(panel, ctx)
    const titles = await titlesFor(panel, [row])
    const actions = [
      ctx.mayVisit(panel.paths.edit) && (
        <a class="btn btn-primary" href={panel.paths.edit({ key })}>
          {t('Edit')}
        </a>
      ),
      panel.actions
        .filter(({ path, when }) => ctx.mayVisit(path) && (when?.(row) ?? true))
        .map(({ path, label, danger }) => (
          <a
            class={['btn', danger ? 'btn-outline-danger' : 'btn-outline-secondary']}
            href={withQuery(path(), { key })}
          >
            {textOf(label)}
          </a>
        )),
    ]
    return ctx.render(
      <Page title={titleOf(panel, row, titles)} lead={panel.label()} actions={actions}>
        <div class="card card-body">
          <Values panel={panel} columns={panel.shown} row={row} titles={titles} />
        </div>
      </Page>,
    )
  }
