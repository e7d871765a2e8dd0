import { defineForm, field } from '@hagg/lib/forms'
import { uploadField } from '@hagg/lib/uploads'
import { t } from './messages.ts'

export const noteForm = defineForm({
  title: field.text({ label: () => t('Title'), required: true, maxLength: 200 }),
  body: field.textarea({ label: () => t('Text'), maxLength: 10_000, attributes: { rows: 8 } }),
  attachment: uploadField({ label: () => t('Attachment') }),
  detach: field.checkbox({ label: () => t('Remove the current attachment') }),
})
