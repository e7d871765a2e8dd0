import type { Context } from '@hagg/lib/context'
import { found } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import { field } from '@hagg/lib/forms'
import {
  confirmDeletion,
  List,
  RecordForm,
  type RecordFormResult,
  RouteLink,
  recordForm,
  recordList,
} from '@hagg/lib/records'
import type { UserHandler } from '@hagg/lib/routing'
import { Live } from '@hagg/lib/sse'
import { uploadField } from '@hagg/lib/uploads'
import { Page } from '../../layout/index.ts'
import { ExportButton, ExportPanel, exportStatus } from './export.tsx'
import { t } from './messages.ts'
import { notesOf, paths } from './paths.ts'
import { type Note, noteStore } from './store.ts'

export const noteForm = recordForm(noteStore, {
  title: { maxLength: 200 },
  body: field.textarea({ maxLength: 10_000, attributes: { rows: 8 } }),
  attachment: uploadField(),
})

const file = (note: Note) => note.attachment && <a href={paths.attachment(note)}>{note.attachmentName}</a>

export const noteList = recordList(noteStore, {
  paths,
  id: 'note-list',
  columns: ['title', 'body', { key: 'attachment', draw: file }, 'createdAt'],
})

export const listNotes =
  (deps: Deps): UserHandler =>
  async (ctx) => {
    const list = await noteList.read(ctx, deps.notes.of(ctx.user))
    const add = <RouteLink ctx={ctx} to={paths.create} icon="plus-lg" label={t('New note')} />
    return ctx.render(
      <Page title={t('Notes')} lead={t('Only you can see them.')} actions={[<ExportButton ctx={ctx} />, add]}>
        <Live to={notesOf(ctx.user.id)} refresh={['note-list', 'note-export']} />
        <ExportPanel status={await exportStatus(deps, ctx.user.id)} />
        <List list={list} label={t('Notes')} empty={t('You have no notes yet.')} />
      </Page>,
    )
  }

export const createNote =
  (deps: Deps): UserHandler =>
  async (ctx) =>
    answer(ctx, await noteForm.create(ctx, deps.notes.of(ctx.user)), paths.list())

export const editNote =
  (deps: Deps): UserHandler<typeof paths.edit> =>
  async (ctx) =>
    answer(ctx, await noteForm.edit(ctx, deps.notes.of(ctx.user), ctx.params.id), ctx.url)

function answer(ctx: Context, form: RecordFormResult<Note>, action: string): Promise<Response> {
  if (form.saved) {
    ctx.toast(t('Note saved.')).success()
    return ctx.redirect(paths.list())
  }
  const remove = form.row && <RouteLink ctx={ctx} to={paths.delete} look="danger" label={t('Delete…')} />
  return ctx.render(
    <Page title={form.row ? t('Edit note') : t('New note')} actions={remove}>
      <RecordForm form={form} action={action} cancel={paths.list()} />
    </Page>,
    { status: form.status },
  )
}

export const deleteNote =
  (deps: Deps): UserHandler<typeof paths.delete> =>
  (ctx) =>
    confirmDeletion(ctx, deps.notes.of(ctx.user), { Page, id: ctx.params.id, back: paths.list() })

export const sendAttachment =
  (deps: Deps): UserHandler<typeof paths.attachment> =>
  async (ctx) =>
    deps.uploads.send(ctx, found(await deps.notes.of(ctx.user).find(ctx.params.id)).attachment, {
      inline: true,
    })
