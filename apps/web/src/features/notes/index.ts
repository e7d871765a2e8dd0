import { defineFeature, type Feature } from '@hagg/lib/features'
import { can } from '@hagg/lib/routing'
import { api } from './api.ts'
import { cards } from './cards.ts'
import { exportNotes, sendExport, startExport } from './export.tsx'
import { t } from './messages.ts'
import { createNote, deleteNote, editNote, listNotes, noteForm, sendAttachment } from './pages.tsx'
import { notesOf, paths } from './paths.ts'
import { noteExports, notes as notesTable } from './schema.ts'
import { noteStore } from './store.ts'

declare module '@hagg/lib/features' {
  interface Services {
    notes: ReturnType<typeof noteStore>
  }
}

/** Each user's own notes: the example to copy. */
export const notes: Feature = defineFeature({
  name: 'notes',
  needs: { users: '*', dashboard: '*', jobs: '*', live: '*', uploads: '*' },
  tables: [notesTable, noteExports],
  service: ({ db, live, uploads }) =>
    noteStore(db, {
      afterChange({ before, row }) {
        if (before?.attachment) uploads.sweepSoon()
        return live.to(notesOf(row.userId)).refresh()
      },
    }),
  nav: [{ label: () => t('Notes'), to: paths.list, icon: 'journal-text' }],
  cards,
  topics: [notesOf],
  jobs: [exportNotes],
  api,
  routes(route, deps) {
    const withUpload = deps.uploads.accept(noteForm)
    route.get(paths.list, can('note:list'), listNotes(deps))
    route.get(paths.attachment, can('note:list'), sendAttachment(deps))
    route.get(paths.create, can('note:create'), createNote(deps))
    route.post(paths.list, can('note:create'), createNote(deps), withUpload)
    route.get(paths.edit, can('note:update'), editNote(deps))
    route.post(paths.edit, can('note:update'), editNote(deps), withUpload)
    route.get(paths.delete, can('note:delete'), deleteNote(deps))
    route.post(paths.delete, can('note:delete'), deleteNote(deps))
    route.post(paths.exportJob, can('note:export'), startExport(deps))
    route.get(paths.exportJob, can('note:export'), sendExport(deps))
  },
})
