import { rowName } from '../../app/features/index.ts'
import { drawHistory } from '../../app/features/section.ts'
import { found } from '../../base/errors.ts'
import { textOf } from '../../base/scope.ts'
import type { AnyRow } from '../../data/store/types.ts'
import { decodeKey, encodeKey } from '../../data/store/values.ts'
import type { Child } from '../../view/html/index.ts'
import { withQuery } from '../../view/ui/index.ts'
import { type Context, keepingPlace, type User } from '../../web/context/index.ts'
import {
  confirmAction,
  confirmDeletion,
  Details,
  List,
  RecordForm,
  RouteLink,
  titleOf,
} from '../../web/records/index.ts'
import { t } from './messages.ts'
import type { Panel } from './parts.ts'
import { isSecret, recordChange } from './record.ts'

type Handler = (ctx: Context<User>) => Promise<Response>

/** The nearest page that the user may open: the row, the list or the panel. */
function backTo({ paths, model }: Panel, ctx: Context, row?: AnyRow): string {
  if (row && ctx.mayVisit(paths.show)) return paths.show({ key: encodeKey(model, row) })
  return ctx.mayVisit(paths.list) ? paths.list() : `${ctx.site.basePath}/admin`
}

const leadOf = ({ look, label }: Panel): string | undefined => (look.hasBreadcrumbs ? undefined : label())

export const listRows =
  ({ list, store, paths, label, options: { description }, look: { Page, EmptyState } }: Panel): Handler =>
  async (ctx) => {
    const rows = await list.read(ctx, store)
    const create = <RouteLink ctx={ctx} to={paths.create} icon="plus-lg" label={t('New entry')} />
    return ctx.render(
      <Page title={label()} lead={description && textOf(description)} actions={create}>
        <List list={rows} label={label()} EmptyState={EmptyState} />
      </Page>,
      { status: rows.status },
    )
  }

export const exportRows =
  ({ list, store, deps, options }: Panel): Handler =>
  (ctx) =>
    list.export(ctx, store, (filtered) =>
      deps.record({ action: `admin.${options.name}.export`, details: { filtered } }),
    )

export const showRow =
  (panel: Panel): Handler =>
  async (ctx) => {
    const { store, model, paths, actions, columns, deps } = panel
    const { Page } = panel.look
    const key = found(ctx.hono.req.param('key'))
    const row = found(await store.find(decodeKey(model, key)))
    const buttons = [
      <RouteLink ctx={ctx} to={paths.edit} label={t('Edit')} />,
      actions
        .filter(({ to, own }) => ctx.mayVisit(to) && (own?.when?.(row) ?? true))
        .map(({ to, label, danger }) => (
          <a
            class={['btn', danger ? 'btn-outline-danger' : 'btn-outline-secondary']}
            href={keepingPlace(ctx, withQuery(to(), { key }))}
          >
            {textOf(label)}
          </a>
        )),
    ]
    return ctx.render(
      <Page title={titleOf(store, row)} lead={leadOf(panel)} actions={buttons}>
        <Details ctx={ctx} store={store} row={row} columns={columns} />
        {drawHistory(deps.features, ctx, rowName(model.table, row))}
      </Page>,
    )
  }

/** The form for a new row, or for the one that the address names. */
export const saveRow =
  (panel: Panel, form: NonNullable<Panel['form']>): Handler =>
  async (ctx) => {
    const { store, model, options, deps } = panel
    const { Page } = panel.look

    async function moreFor(data: AnyRow, row?: AnyRow) {
      const given = Object.entries(data).filter(([key, value]) => !row || value || !isSecret(panel, key))
      return options.beforeSave?.(Object.fromEntries(given), { ...(row && { row }), user: ctx.user, deps })
    }
    const key = ctx.hono.req.param('key')
    const state = await (key === undefined
      ? form.create(ctx, store, async (values, data) => store.add({ ...values, ...(await moreFor(data)) }))
      : form.edit(ctx, store, decodeKey(model, key), async (changes, data, row) => {
          const more = await moreFor(data, row)
          return store.update(row, (current) => ({ ...changes(current), ...more }))
        }))

    if (state.saved) {
      ctx.toast(t('Saved.')).success()
      return ctx.redirect(backTo(panel, ctx, state.row))
    }
    const title = state.row ? t('Edit {title}', { title: titleOf(store, state.row) }) : t('New entry')
    return ctx.render(
      <Page title={title} lead={leadOf(panel)}>
        <RecordForm form={state} cancel={backTo(panel, ctx, state.row)} />
      </Page>,
      { status: state.status },
    )
  }

export const runAction =
  (panel: Panel, { verb, own }: Panel['actions'][number]): Handler =>
  (ctx) => {
    const { store, deps, look } = panel
    const Page = (props: { title: string; children: Child }) => <look.Page {...props} lead={leadOf(panel)} />
    const place = { Page, back: backTo(panel, ctx) }
    if (!own) return confirmDeletion(ctx, store, place)
    return confirmAction(ctx, store, {
      ...own,
      ...place,
      async run(before) {
        await own.run(before, deps)
        const after = await store.find(before)
        await recordChange(panel, { before, after, row: after ?? before }, verb)
      },
    })
  }
