import { Icon } from '@hagg/lib/assets'
import type { Context, User } from '@hagg/lib/context'
import type { Page as Paged } from '@hagg/lib/db'
import type { Html } from '@hagg/lib/html'
import { Partial } from '@hagg/lib/htmx'
import { format } from '@hagg/lib/i18n'
import { Live } from '@hagg/lib/sse'
import { Pager, SearchForm } from '@hagg/lib/ui'
import { EmptyState, Page, PostButton } from '../../layout/index.ts'
import { ExportPanel, type ExportStatus } from './export.tsx'
import { t } from './messages.ts'
import { notesOf, paths } from './paths.ts'
import type { Note } from './store.ts'

interface Props {
  ctx: Context<User, unknown, { q: string }>
  page: Paged<Note>
  exported: ExportStatus
}

export function NoteList({ ctx, page, exported }: Props): Html {
  const list = { url: ctx.url, target: 'note-list' }
  const { q } = ctx.query
  const actions = [
    ctx.mayVisit(paths.export) && (
      <PostButton action={paths.export()} hx-post={paths.export()}>
        {t('Export')}
      </PostButton>
    ),
    ctx.mayVisit(paths.create) && (
      <a class="btn btn-primary" href={paths.create()}>
        <Icon name="plus-lg" /> {t('New note')}
      </a>
    ),
  ]
  return (
    <Page title={t('Notes')} lead={t('Only you can see them.')} actions={actions}>
      <Live to={notesOf(ctx.user.id)} refresh={['note-list', 'note-export']} />
      <SearchForm {...list} label={t('Search notes')} />
      <ExportPanel status={exported} />
      <Partial id="note-list" class="card">
        {page.total === 0 ? (
          <EmptyState icon={q ? 'search' : 'journal-text'}>
            {q ? t('No note matches “{q}”.', { q }) : t('You have no notes yet.')}
          </EmptyState>
        ) : (
          <ul class="list-group list-group-flush">
            {page.rows.map((note) => (
              <Item note={note} editable={ctx.mayVisit(paths.edit)} />
            ))}
          </ul>
        )}
        <div class="card-footer list-foot">
          <span>{t('{count, plural, one {# note} other {# notes}}', { count: page.total })}</span>
          <Pager {...list} page={page} />
        </div>
      </Partial>
    </Page>
  )
}

function Item({ note, editable }: { note: Note; editable: boolean }): Html {
  return (
    <li id={`note-${note.id}`} class="list-group-item bg-transparent py-3">
      <div class="d-flex justify-content-between gap-3">
        <span class="fw-medium text-break">
          {editable ? <a href={paths.edit(note)}>{note.title}</a> : note.title}
        </span>
        <small class="text-body-secondary text-nowrap">{format.date(note.createdAt)}</small>
      </div>
      {note.body && <div class="text-body-secondary text-truncate">{note.body}</div>}
      {note.attachment && (
        <a class="icon-link small text-break py-1" href={paths.attachment(note)}>
          <Icon name="paperclip" /> {note.attachmentName}
        </a>
      )}
    </li>
  )
}
