import { found, InvalidInput } from '../../../base/errors.ts'
import type { Child } from '../../../view/html/index.ts'
import type { Context, User } from '../../../web/context/index.ts'
import { defineForm, Form, type FormDefinition, type FormState, field } from '../../../web/forms/index.ts'
import { changedSince, versionOf } from '../table/conflict.ts'
import { fieldsOf, isSecret } from '../table/form.ts'
import { hasKey, keyOf } from '../table/keys.ts'
import { t } from '../table/messages.ts'
import type { Panel } from '../table/model.ts'
import type { Row } from '../table/options.ts'
import { titlesFor } from '../table/relations.ts'
import { differing, findRows, recordChange } from '../table/rows.ts'
import { titleOf } from './cell.tsx'
import { requestedRow, Values } from './detail.tsx'

type Handler = (ctx: Context<User>) => Promise<Response>
type RowForm = FormState<FormDefinition<Row>>

/** No column's key has an underscore. */
const versionField = 'row_version'

async function formFor(panel: Panel, ctx: Context, row?: Row): Promise<FormDefinition<Row>> {
  return defineForm({ ...(await fieldsOf(panel, ctx, row)), [versionField]: field.hidden() })
}

/** The nearest page that the user may open: the row, the list or the panel. */
export function backTo({ paths }: Panel, ctx: Context, key?: string): string {
  if (key && ctx.mayVisit(paths.show)) return paths.show({ key })
  return ctx.mayVisit(paths.list) ? paths.list() : `${ctx.site.basePath}/admin`
}

async function draw(panel: Panel, ctx: Context, form: RowForm, status: number, row?: Row, note?: Child) {
  const { Page } = panel.look
  const title = row
    ? t('Edit {title}', { title: titleOf(panel, row, await titlesFor(panel, [row])) })
    : t('New entry')
  return ctx.render(
    <Page title={title} lead={panel.label()}>
      <div class="page-form">
        {note}
        <div class="card card-body">
          <Form form={form} action={ctx.url} cancel={backTo(panel, ctx, row && keyOf(panel, row))} />
        </div>
      </div>
    </Page>,
    { status },
  )
}

async function valuesToSave(panel: Panel, { user }: Context<User>, values: Row, row?: Row): Promise<Row> {
  return {
    ...values,
    ...(await panel.options.beforeSave?.(values, { ...(row && { row }), user, deps: panel.deps })),
  }
}

function saved(panel: Panel, ctx: Context, row: Row): Promise<Response> {
  ctx.toast(t('Saved.')).success()
  return ctx.redirect(backTo(panel, ctx, keyOf(panel, row)))
}

export const showNew =
  (panel: Panel): Handler =>
  async (ctx) =>
    draw(panel, ctx, (await formFor(panel, ctx)).fill(), 200)

export const createRow =
  (panel: Panel): Handler =>
  async (ctx) => {
    const { db } = panel.deps
    const form = await (await formFor(panel, ctx)).bind(ctx)
    if (!form.valid) return draw(panel, ctx, form, 422)
    try {
      const { [versionField]: _, ...typed } = form.data
      const values = await valuesToSave(panel, ctx, typed)
      const row = await db.transaction(async () => {
        const created = found((await db.insert(panel.table).values(values).returning())[0])
        await recordChange(panel, 'create', undefined, created)
        return created
      })
      return saved(panel, ctx, row)
    } catch (error) {
      return draw(panel, ctx, form.rejectFor(error), 422)
    }
  }

export const showEdit =
  (panel: Panel): Handler =>
  async (ctx) => {
    const { row } = await requestedRow(panel, ctx)
    const form = (await formFor(panel, ctx, row)).fill({ ...row, [versionField]: versionOf(panel, row) })
    return draw(panel, ctx, form, 200, row)
  }

export const updateRow =
  (panel: Panel): Handler =>
  async (ctx) => {
    const { db } = panel.deps
    const key = found(ctx.hono.req.param('key'))
    const [row] = await findRows(panel, [key])
    const form = await (await formFor(panel, ctx, row)).bind(ctx)
    const gone = t('Someone has deleted this entry. Your input was not saved.')
    if (!row) return draw(panel, ctx, form.reject(gone), 404)
    if (!form.valid) return draw(panel, ctx, form, 422, row)

    const { [versionField]: sent, ...typed } = form.data
    const version = String(sent)
    for (const column of panel.writable)
      if (isSecret(panel, column) && !typed[column.key]) delete typed[column.key]
    try {
      const values = await valuesToSave(panel, ctx, typed, row)
      const { current, updated } = await db.transaction(async () => {
        const [current] = await findRows(panel, [key], true)
        if (!current) throw new InvalidInput('', gone)
        if (changedSince(panel, version, current).length > 0) return { current }
        if (differing(panel.all, current, { ...current, ...values }).length === 0)
          return { current, updated: current }
        const [updated] = await db.update(panel.table).set(values).where(hasKey(panel, key)).returning()
        await recordChange(panel, 'update', current, updated)
        return { current, updated }
      })
      if (updated) return saved(panel, ctx, updated)
      await form.discard()
      return drawConflict(panel, ctx, { version, typed, current })
    } catch (error) {
      return draw(panel, ctx, form.rejectFor(error), 422, row)
    }
  }

/** The form again, with this person's changes on top of the other's, so that saving it loses neither unseen. */
async function drawConflict(
  panel: Panel,
  ctx: Context,
  { version, typed, current }: { version: string; typed: Row; current: Row },
) {
  const mine = changedSince(panel, version, typed).map(({ key }) => [key, typed[key]])
  const merged: Row = { ...current, ...Object.fromEntries(mine) }
  const form = (await formFor(panel, ctx, merged))
    .fill({ ...merged, [versionField]: versionOf(panel, current) })
    .reject(
      t(
        'Someone else has changed this entry. Your changes are below, not yet saved: check them and save again.',
      ),
    )
  const note = (
    <section class="card card-body">
      <h2>{t('What they saved')}</h2>
      <Values
        panel={panel}
        columns={changedSince(panel, version, current)}
        row={current}
        titles={await titlesFor(panel, [current])}
      />
    </section>
  )
  return draw(panel, ctx, form, 409, current, note)
}
