import { Icon } from '@hagg/lib/assets'
import { writeCsv } from '@hagg/lib/csv'
import type { Deps } from '@hagg/lib/features'
import type { Html } from '@hagg/lib/html'
import { Partial } from '@hagg/lib/htmx'
import { defineJob } from '@hagg/lib/jobs'
import type { UserHandler } from '@hagg/lib/routing'
import { t } from './messages.ts'
import { notesOf, paths } from './paths.ts'

export const exportNotes = defineJob({
  name: 'notes.export',
  payload: () => import('zod').then(({ z }) => z.object({ userId: z.number() })),
  // The user is waiting, so it soon gives up.
  backoff: 2000,
  async run({ userId }, job, { notes, uploads, live }) {
    const { total } = await notes.page(userId, { q: '', page: 1 })
    const rows = job.track(notes.all(userId), total)
    const content = writeCsv(['title', 'body', 'attachmentName', 'createdAt'], rows)
    const file = await uploads.save({ name: 'notes.csv', type: 'text/csv; charset=utf-8', content })
    await notes.setExport({ userId, jobId: job.id, file: file.key })
    await live.toUser(userId).toast(t('Your export is ready.')).success()
  },
  onChange: ({ userId }, _job, { live }) => live.to(notesOf(userId)).refresh(),
})

/** A number is the progress of an export that is under way, from 0 to 1. */
export type ExportStatus = 'none' | 'ready' | 'failed' | number

export async function exportStatus({ notes, jobs }: Deps, userId: number): Promise<ExportStatus> {
  const latest = await notes.findExport(userId)
  if (!latest) return 'none'
  if (latest.file) return 'ready'
  const job = await jobs.get(latest.jobId)
  return job && !job.finishedAt ? job.progress : 'failed'
}

export const startExport =
  (deps: Deps): UserHandler =>
  async (ctx) => {
    const { db, jobs, notes } = deps
    const userId = ctx.user.id
    await db.transaction(async () => {
      await db.lock(`export of ${userId}`)
      if (typeof (await exportStatus(deps, userId)) === 'number') return
      await notes.setExport({ userId, jobId: await jobs.enqueue(exportNotes, { userId }), file: null })
    })
    return ctx.htmx ? ctx.noContent() : ctx.redirect(paths.list())
  }

export const sendExport =
  ({ notes, uploads }: Deps): UserHandler =>
  async (ctx) =>
    uploads.send(ctx, (await notes.findExport(ctx.user.id))?.file)

export function ExportPanel({ status }: { status: ExportStatus }): Html {
  return (
    <Partial id="note-export" class={status !== 'none' && 'd-flex align-items-center gap-3 mb-3'}>
      {typeof status === 'number' && (
        <>
          <label for="note-progress">{t('Exporting…')}</label>
          <progress
            id="note-progress"
            class="flex-grow-1"
            style="accent-color: var(--bs-primary)"
            value={status}
          />
          <noscript>
            <a href={paths.list()}>{t('Check again')}</a>
          </noscript>
        </>
      )}
      {status === 'ready' && (
        <a class="icon-link" href={paths.export()}>
          <Icon name="download" /> {t('Download the last export')}
        </a>
      )}
      {status === 'failed' && <span class="text-danger-emphasis">{t('The export failed. Try again.')}</span>}
    </Partial>
  )
}
