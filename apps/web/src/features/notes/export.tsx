import { Icon } from '@hagg/lib/assets'
import type { Context } from '@hagg/lib/context'
import { writeCsv } from '@hagg/lib/csv'
import type { Deps } from '@hagg/lib/features'
import type { Child, Html } from '@hagg/lib/html'
import { Partial } from '@hagg/lib/htmx'
import { defineJob } from '@hagg/lib/jobs'
import type { UserHandler } from '@hagg/lib/routing'
import { eq } from 'drizzle-orm'
import { PostButton } from '../../layout/index.ts'
import { t } from './messages.ts'
import { notesOf, paths } from './paths.ts'
import { noteExports } from './schema.ts'

const latest = async ({ db }: Deps, userId: number) =>
  (await db.select().from(noteExports).where(eq(noteExports.userId, userId)))[0]

const remember = ({ db }: Deps, values: typeof noteExports.$inferSelect) =>
  db.insert(noteExports).values(values).onConflictDoUpdate({ target: noteExports.userId, set: values })

export const exportNotes = defineJob({
  name: 'notes.export',
  payload: () => import('zod').then(({ z }) => z.object({ userId: z.number() })),
  // The user is waiting, so it soon gives up.
  backoff: 2000,
  async run({ userId }, job, deps) {
    const notes = deps.notes.of({ userId })
    const rows = job.track(notes.each(), await notes.count())
    const content = writeCsv(['title', 'body', 'attachmentName', 'createdAt'], rows)
    const file = await deps.uploads.save({ name: 'notes.csv', type: 'text/csv; charset=utf-8', content })
    await remember(deps, { userId, jobId: job.id, file: file.key })
    await deps.live.toUser(userId).toast(t('Your export is ready.')).success()
  },
  onChange: ({ userId }, _job, { live }) => live.to(notesOf(userId)).refresh(),
})

/** A number is the progress of an export that is under way, from 0 to 1. */
export async function exportStatus(
  deps: Deps,
  userId: number,
): Promise<'none' | 'ready' | 'failed' | number> {
  const last = await latest(deps, userId)
  if (!last || last.file) return last ? 'ready' : 'none'
  const job = await deps.jobs.get(last.jobId)
  return job && !job.finishedAt ? job.progress : 'failed'
}

export const startExport =
  (deps: Deps): UserHandler =>
  async (ctx) => {
    const userId = ctx.user.id
    await deps.db.transaction(async () => {
      await deps.db.lock(`export of ${userId}`)
      if (typeof (await exportStatus(deps, userId)) === 'number') return
      await remember(deps, { userId, jobId: await deps.jobs.enqueue(exportNotes, { userId }), file: null })
    })
    return ctx.htmx ? ctx.noContent() : ctx.redirect(paths.list())
  }

export const sendExport =
  (deps: Deps): UserHandler =>
  async (ctx) =>
    deps.uploads.send(ctx, (await latest(deps, ctx.user.id))?.file)

export const ExportButton = ({ ctx }: { ctx: Context }): Child =>
  ctx.mayVisit(paths.exportJob) && (
    <PostButton action={paths.exportJob()} hx-post={paths.exportJob()}>
      <Icon name="download" /> {t('Export')}
    </PostButton>
  )

export const ExportPanel = ({ status }: { status: string | number }): Html => (
  <Partial id="note-export" class={status !== 'none' && 'd-flex align-items-center gap-3 mb-3'}>
    {typeof status === 'number' && [
      <label for="note-progress">{t('Exporting…')}</label>,
      <progress id="note-progress" class="flex-grow-1" value={status} />,
      <noscript>{t('Reload the page to see how far it is.')}</noscript>,
    ]}
    {status === 'ready' && <a href={paths.exportJob()}>{t('Download the last export')}</a>}
    {status === 'failed' && <span class="text-danger-emphasis">{t('The export failed. Try again.')}</span>}
  </Partial>
)
