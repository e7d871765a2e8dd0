import { HttpError, InvalidInput } from '../../../base/errors.ts'
import { textOf } from '../../../base/scope.ts'
import { ConstraintError } from '../../../data/db/index.ts'
import type { Context } from '../../../web/context/index.ts'
import { CsrfInput } from '../../../web/forms/index.ts'
import { refusalOf } from '../../../web/forms/model/refusal.ts'
import { keyOf } from '../table/keys.ts'
import { t } from '../table/messages.ts'
import type { Action, Panel } from '../table/model.ts'
import type { Row } from '../table/options.ts'
import { titlesFor } from '../table/relations.ts'
import { findRows, recordChange } from '../table/rows.ts'
import { titleOf } from './cell.tsx'
import { backTo } from './edit.tsx'

const mostRows = 100

/** The rows named in the query that still exist and that the action is for, and how many others there were. */
async function chosen(
  panel: Panel,
  action: Action,
  ctx: Context,
  lock = false,
): Promise<{ rows: Row[]; skipped: number }> {
  const keys = [...new Set(ctx.hono.req.queries('key'))]
  if (keys.length > mostRows)
    throw new HttpError(400, t('Select at most {count, number} entries.', { count: mostRows }))
  const rows = (await findRows(panel, keys, lock)).filter((row) => action.when?.(row) ?? true)
  return { rows, skipped: keys.length - rows.length }
}

/** The list with the search, filters and page that the rows were chosen on. */
function listUrl(panel: Panel, ctx: Context): string {
  const view = new URLSearchParams(ctx.hono.req.query('view'))
  return backTo(panel, ctx) + (view.size > 0 ? `?${view}` : '')
}

const skippedNote = (count: number): string =>
  t('{count, plural, one {# entry is} other {# entries are}} skipped: gone, or not open to this action.', {
    count,
  })

export const confirmAction =
  (panel: Panel, action: Action) =>
  async (ctx: Context, problem?: string): Promise<Response> => {
    const { Page } = panel.look
    const { rows, skipped } = await chosen(panel, action, ctx)
    if (rows.length === 0) {
      ctx.toast(skipped > 0 ? skippedNote(skipped) : t('Select at least one entry.')).warning()
      return ctx.redirect(listUrl(panel, ctx))
    }
    const titles = await titlesFor(panel, rows)
    return ctx.render(
      <Page title={textOf(action.label)} lead={panel.label()}>
        <div class="page-form">
          <form method="post" action={ctx.url} class="card card-body" data-form>
            <CsrfInput />
            {problem && (
              <p class="alert alert-danger" role="alert">
                {t('Nothing was changed.')} {problem}
              </p>
            )}
            <h2>{t('{count, plural, one {# entry} other {# entries}}', { count: rows.length })}</h2>
            <ul>
              {rows.map((row) => (
                <li>{titleOf(panel, row, titles)}</li>
              ))}
            </ul>
            {skipped > 0 && <p>{skippedNote(skipped)}</p>}
            {action.confirm && <p>{textOf(action.confirm)}</p>}
            <div class="d-flex gap-2">
              <button type="submit" class={['btn', action.danger ? 'btn-danger' : 'btn-primary']}>
                {textOf(action.label)}
              </button>
              <a class="btn btn-link" href={listUrl(panel, ctx)}>
                {t('Cancel')}
              </a>
            </div>
          </form>
        </div>
      </Page>,
      { status: problem ? 409 : 200 },
    )
  }

export const runAction =
  (panel: Panel, action: Action) =>
  async (ctx: Context): Promise<Response> => {
    try {
      const { rows, skipped } = await panel.deps.db.transaction(async () => {
        const selection = await chosen(panel, action, ctx, true)
        for (const row of selection.rows) {
          await action.run(row, panel.deps)
          const [after] = await findRows(panel, [keyOf(panel, row)])
          await recordChange(panel, action.name, row, after)
        }
        return selection
      })
      const count = rows.length
      if (count > 0)
        ctx
          .toast(
            t('{action}: done for {count, plural, one {# entry} other {# entries}}.', {
              action: textOf(action.label),
              count,
            }),
          )
          .success()
      if (skipped > 0) ctx.toast(skippedNote(skipped)).warning()
      return ctx.redirect(listUrl(panel, ctx))
    } catch (error) {
      const inUse =
        action.name === 'delete' && error instanceof ConstraintError && error.kind === 'foreign-key'
      const refusal = inUse
        ? new InvalidInput('', t('Entries in “{table}” still refer to this.', { table: error.table }))
        : refusalOf(error, [])
      if (!refusal) throw error
      return confirmAction(panel, action)(ctx, refusal.message)
    }
  }
