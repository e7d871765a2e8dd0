import { Icon } from '@hagg/lib/assets'
import type { Context } from '@hagg/lib/context'
import { defineForm, Field, Form, type FormState, field } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import { uploadField } from '@hagg/lib/uploads'
import { Card, Page, PostButton } from '../../layout/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import type { Note } from './store.ts'

export const noteForm = defineForm({
  title: field.text({ label: () => t('Title'), required: true, maxLength: 200 }),
  body: field.textarea({ label: () => t('Text'), maxLength: 10_000, attributes: { rows: 8 } }),
  attachment: uploadField({ label: () => t('Attachment') }),
  detach: field.checkbox({ label: () => t('Remove the current attachment') }),
})

interface Props {
  ctx: Context
  form: FormState<typeof noteForm>
  /** Missing for a new one. */
  note?: Note
}

export function EditNote({ ctx, form, note }: Props): Html {
  return (
    <Page title={note ? t('Edit note') : t('New note')}>
      <div class="page-form">
        <Card>
          <Form form={form} action={note ? paths.edit(note) : paths.list()} cancel={paths.list()}>
            <Field form={form} name="title" />
            <Field form={form} name="body" />
            <Field form={form} name="attachment" />
            {note?.attachment && (
              <>
                <a class="icon-link text-break mb-2" href={paths.attachment(note)}>
                  <Icon name="paperclip" /> {note.attachmentName}
                </a>
                <Field form={form} name="detach" />
              </>
            )}
          </Form>
        </Card>
        {note && ctx.can('note:delete') && (
          <details>
            <summary class="text-danger-emphasis mb-2">{t('Delete…')}</summary>
            <PostButton action={paths.delete(note)} class="btn btn-danger">
              {t('Delete this note for good')}
            </PostButton>
          </details>
        )}
      </div>
    </Page>
  )
}
