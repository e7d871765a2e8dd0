import type { Context, User } from '@hagg/lib/context'
import { found } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import type { UserHandler } from '@hagg/lib/routing'
import { EditNote, noteForm } from './edit-page.tsx'
import { exportStatus } from './export.tsx'
import { NoteList } from './list-page.tsx'
import { t } from './messages.ts'
import { notesOf, paths } from './paths.ts'

type OneNote = UserHandler<typeof paths.edit>

export const listNotes =
  (deps: Deps): UserHandler<typeof paths.list> =>
  async (ctx) => {
    const page = await deps.notes.page(ctx.user.id, ctx.query)
    return ctx.render(<NoteList ctx={ctx} page={page} exported={await exportStatus(deps, ctx.user.id)} />)
  }

export const showNew: UserHandler = (ctx) => ctx.render(<EditNote ctx={ctx} form={noteForm.fill()} />)

export const createNote =
  ({ notes, live }: Deps): UserHandler =>
  async (ctx) => {
    const form = await noteForm.bind(ctx)
    if (!form.valid) return ctx.render(<EditNote ctx={ctx} form={form} />, { status: 422 })
    const { title, body, attachment } = form.data
    await notes.add(ctx.user.id, { title, body, attachment: attachment?.key })
    return changed(ctx, live, t('Note saved.'))
  }

export const showEdit =
  ({ notes }: Deps): OneNote =>
  async (ctx) => {
    const note = found(await notes.find(ctx.user.id, ctx.params.id))
    const form = noteForm.fill({ title: note.title, body: note.body })
    return ctx.render(<EditNote ctx={ctx} form={form} note={note} />)
  }

export const updateNote =
  ({ notes, live }: Deps): OneNote =>
  async (ctx) => {
    const note = found(await notes.find(ctx.user.id, ctx.params.id))
    const form = await noteForm.bind(ctx)
    if (!form.valid) return ctx.render(<EditNote ctx={ctx} form={form} note={note} />, { status: 422 })
    const { title, body, detach } = form.data
    const attachment = form.data.attachment?.key ?? (detach ? null : undefined)
    await notes.update(ctx.user.id, note.id, { title, body, attachment })
    return changed(ctx, live, t('Note saved.'))
  }

export const deleteNote =
  ({ notes, live, uploads }: Deps): OneNote =>
  async (ctx) => {
    const note = found(await notes.find(ctx.user.id, ctx.params.id))
    await notes.delete(ctx.user.id, note.id)
    uploads.sweepSoon()
    return changed(ctx, live, t('Note deleted.'))
  }

export const sendAttachment =
  ({ notes, uploads }: Deps): OneNote =>
  async (ctx) => {
    const note = found(await notes.find(ctx.user.id, ctx.params.id))
    return uploads.send(ctx, note.attachment, { inline: true })
  }

async function changed(ctx: Context<User>, live: Deps['live'], message: string): Promise<Response> {
  await live.to(notesOf(ctx.user.id)).refresh()
  ctx.toast(message).success()
  return ctx.redirect(paths.list())
}
