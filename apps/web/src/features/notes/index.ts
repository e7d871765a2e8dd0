import { defineFeature, type Feature } from '@hagg/lib/features'
import { can } from '@hagg/lib/routing'
import { noteForm } from './edit-page.tsx'
import { exportNotes, sendExport, startExport } from './export.tsx'
import {
  createNote,
  deleteNote,
  listNotes,
  sendAttachment,
  showEdit,
  showNew,
  updateNote,
} from './handlers.tsx'
import { t } from './messages.ts'
import { notesOf, paths } from './paths.ts'
import { noteExports, notes as notesTable } from './schema.ts'
import { type NoteStore, noteStore } from './store.ts'

declare module '@hagg/lib/features' {
  interface Services {
    notes: NoteStore
  }
}

/** Each user's own notes: the example to copy. */
export const notes: Feature = defineFeature({
  name: 'notes',
  needs: { users: '*', jobs: '*', live: '*', uploads: '*' },
  tables: [notesTable, noteExports],
  service: ({ db }) => noteStore(db),
  nav: [{ label: () => t('Notes'), to: paths.list, icon: 'journal-text' }],
  topics: [notesOf],
  jobs: [exportNotes],
  routes(route, deps) {
    const withUpload = deps.uploads.accept(noteForm)
    route.get(paths.list, can('note:list'), listNotes(deps))
    route.get(paths.attachment, can('note:list'), sendAttachment(deps))
    route.get(paths.create, can('note:create'), showNew)
    route.post(paths.list, can('note:create'), createNote(deps), withUpload)
    route.get(paths.edit, can('note:update'), showEdit(deps))
    route.post(paths.edit, can('note:update'), updateNote(deps), withUpload)
    route.post(paths.delete, can('note:delete'), deleteNote(deps))
    route.post(paths.export, can('note:export'), startExport(deps))
    route.get(paths.export, can('note:export'), sendExport(deps))
  },
})
