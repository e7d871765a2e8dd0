import { found, HttpError } from '../../../base/errors.ts'
import { type Text, textOf } from '../../../base/scope.ts'
import { type Inner, innerKey, type Rows } from '../../../data/store/define.ts'
import type { AnyRow, Key } from '../../../data/store/types.ts'
import { decodeKey } from '../../../data/store/values.ts'
import type { Child } from '../../../view/html/index.ts'
import { type Context, keepingPlace, previousPage } from '../../context/index.ts'
import { defineForm, Form } from '../../forms/index.ts'
import { refusalOf } from '../../forms/model/refusal.ts'
import { urlencoded } from '../../forms/reading/source.ts'
import { allowsRow } from '../../routing/row-rules.ts'
import { t } from '../show/messages.ts'
import { rowTitle } from '../show/text.ts'

/** Where an action is, and which rows it is about. */
export interface ActionPlace<Row> {
  /** The app's frame for a page. */
  Page(props: { title: string; children: Child }): Child
  /** The one row; a 404 if it is missing. Without it, they are those that were ticked in a list. */
  id?: Key<Row>
  /** Where to go afterwards. A list gets its search, filters and page back. */
  back: string
  /** Which rows it is for. Others are skipped. */
  when?(row: Row): boolean
  /** A name for `db.lock`, if `run` takes that lock too: taken after those of the rows, it could deadlock. */
  lock?: string
}

export interface ActionOptions<Row> extends ActionPlace<Row> {
  label: Text
  /** A sentence for the page that asks first. */
  confirm?: string | ((rows: readonly Row[]) => string) | undefined
  danger?: boolean | undefined
  /** Runs in one transaction for all rows. Throw an `InvalidInput` to undo them all and say why. */
  run(row: Row): PromiseLike<unknown>
  /** The toast, such as "3 tickets were closed." `title` names the first row. Default: that they were updated. */
  done?(what: { count: number; title: string }): string
}

/** What the page says about these rows beside their names, and whether that rules the action out. */
export type Outlook = (rows: readonly AnyRow[]) => Promise<{ notes: Child; refused: boolean }>

const mostRows = 100

/** It has no fields. As a form, it is carried out once however often it is sent. */
const confirmation = defineForm({}, { id: 'confirmation' })

/** The rows that still exist and that the action is for, and how many others there were. */
async function chosen(ctx: Context, store: Inner, { id, when }: ActionPlace<AnyRow>, lock: boolean) {
  const rules = ctx.route.rowRules?.filter(({ table }) => table === store.model.table)
  const isOpen = (row: AnyRow) => allowsRow(ctx, rules, row) && (when?.(row) ?? true)
  const ticked = [...new Set(ctx.hono.req.queries('key'))]
  const keys = id === undefined ? ticked.map((key) => decodeKey(store.model, key)) : [id]
  if (keys.length > mostRows)
    throw new HttpError(400, t('Select at most {count, number} entries.', { count: mostRows }))
  const all = await store.findAll(keys, lock)
  if (id !== undefined) found(all[0])
  const rows = all.filter(isOpen)
  return { rows, skipped: keys.length - rows.length }
}

const skippedNote = (count: number): string =>
  t('{count, plural, one {# entry is} other {# entries are}} skipped: gone, or not open to this action.', {
    count,
  })

const updated = (what: { count: number; title: string }): string =>
  what.count > 1 ? t('{count, number} entries were updated.', what) : t('“{title}” was updated.', what)

/**
 * Asks for a GET and acts for a POST: on one row, or on up to 100 that were ticked in a list.
 *
 * @example confirmAction(ctx, tickets, { Page, back: paths.list(), label: 'Close', run: (row) => close(row) })
 */
export function confirmAction<Row>(
  ctx: Context,
  store: Rows<Row>,
  action: ActionOptions<NoInfer<Row>>,
): Promise<Response> {
  // The options have been checked against the store; from here on its values go by name.
  return answer(ctx, store[innerKey], action as ActionOptions<AnyRow>)
}

export async function answer(
  ctx: Context,
  store: Inner,
  action: ActionOptions<AnyRow>,
  outlook?: Outlook,
): Promise<Response> {
  const { Page, label } = action
  const view = new URLSearchParams(ctx.hono.req.query('view'))
  const back = view.size > 0 ? `${action.back}?${view}` : keepingPlace(ctx, action.back)

  async function ask(problem?: string): Promise<Response> {
    const { rows, skipped } = await chosen(ctx, store, action, false)
    if (rows.length === 0) {
      ctx.toast(skipped > 0 ? skippedNote(skipped) : t('Select at least one entry.')).warning()
      return ctx.redirect(back)
    }
    const warning = typeof action.confirm === 'function' ? action.confirm(rows) : action.confirm
    const { notes, refused } = (await outlook?.(rows)) ?? {}
    return ctx.render(
      <Page title={textOf(label)}>
        <div class="page-form">
          <Form form={confirmation.fill()} action={ctx.url} class="card card-body text-break">
            {problem && (
              <p class="alert alert-danger" role="alert">
                {t('Nothing was changed.')} {problem}
              </p>
            )}
            {!refused && <h2>{t('Are you sure?')}</h2>}
            <p class="mb-1">
              {t('This affects {count, plural, one {one entry} other {# entries}}:', { count: rows.length })}
            </p>
            <ul>
              {rows.map((row) => (
                <li>{rowTitle(store.model, row)}</li>
              ))}
            </ul>
            {skipped > 0 && <p>{skippedNote(skipped)}</p>}
            {notes}
            {!refused && warning && <p>{warning}</p>}
            <div class="d-flex gap-2">
              {!refused && (
                <button type="submit" class={['btn', action.danger ? 'btn-danger' : 'btn-primary']}>
                  {textOf(label)}
                </button>
              )}
              <a
                class="btn btn-outline-secondary"
                href={(ctx.request.method === 'GET' && previousPage(ctx)) || back}
              >
                {t('Cancel')}
              </a>
            </div>
          </Form>
        </div>
      </Page>,
      { status: problem ? 409 : 200 },
    )
  }

  if (ctx.request.method !== 'POST') return ask()
  if (urlencoded.test(ctx.header('content-type') ?? '')) await confirmation.bind(ctx)
  try {
    const { rows, skipped } = await store.db.transaction(async () => {
      if (action.lock) await store.db.lock(action.lock)
      const selection = await chosen(ctx, store, action, true)
      for (const row of selection.rows) await action.run(row)
      return selection
    })
    const [first] = rows
    const done = action.done ?? updated
    if (first) ctx.toast(done({ count: rows.length, title: rowTitle(store.model, first) })).success()
    if (skipped > 0) ctx.toast(skippedNote(skipped)).warning()
    return ctx.redirect(back)
  } catch (error) {
    const refusal = error instanceof HttpError && error.status === 409 ? error : refusalOf(error, [])
    if (!refusal) throw error
    return ask(refusal.message)
  }
}
