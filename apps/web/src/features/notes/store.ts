import { defineStore, type RowOf } from '@hagg/lib/store'
import { uploadsTable } from '@hagg/lib/uploads'
import { t } from './messages.ts'
import { notes } from './schema.ts'

export const noteStore = defineStore(notes, {
  title: 'title',
  with: { attachmentName: uploadsTable.name },
  labels: {
    title: () => t('Title'),
    body: () => t('Text'),
    attachment: () => t('Attachment'),
    createdAt: () => t('Created'),
  },
})

export type Note = RowOf<typeof noteStore>
