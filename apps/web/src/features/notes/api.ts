import { type ApiRoutes, resource } from '@hagg/lib/api'
import type { Context, User } from '@hagg/lib/context'
import { can } from '@hagg/lib/routing'
import { noteForm, noteList, sendAttachment } from './pages.tsx'
import { paths } from './paths.ts'
import { noteStore } from './store.ts'

const noteApi = resource(noteStore, {
  name: 'Note',
  fields: ['id', 'title', 'body', 'attachmentName', 'createdAt'],
  at: paths.apiOne,
})

export const api: ApiRoutes = (route, deps) => {
  const rows = (ctx: Context<User>) => deps.notes.of(ctx.user)
  const withUpload = deps.uploads.accept(noteForm, 'json')
  route.get(paths.apiList, can('note:list'), noteApi.list(noteList, rows))
  route.get(paths.apiOne, can('note:list'), noteApi.show(rows))
  route.get(paths.apiAttachment, can('note:list'), sendAttachment(deps))
  route.post(paths.apiList, can('note:create'), noteApi.create(noteForm, rows), withUpload)
  route.patch(paths.apiOne, can('note:update'), noteApi.update(noteForm, rows), withUpload)
  route.delete(paths.apiOne, can('note:delete'), noteApi.delete(rows))
}
