import { writeCsv } from '@hagg/lib/csv'
import type { Deps } from '@hagg/lib/features'
import { defineJob, type RunningJob } from '@hagg/lib/jobs'
import type { UserHandler } from '@hagg/lib/routing'
import { ExportPanel, type ExportStatus } from './export-panel.tsx'
import { t } from './messages.ts'
import { notesOf, paths } from './paths.ts'

export const exportNotes = defineJob({
  name: 'notes.export',
  payload: () => import('zod').then(({ z }) => z.object({ userId: z.number() })),
  // The user is waiting, and can simply ask again.
  retries: 0,
  async run({ userId }, job, deps) {
    const pages = deps.live.to(notesOf(userId))
    try {
      const content = writeCsv(['title', 'body', 'attachmentName', 'createdAt'], allNotes(deps, userId, job))
      const file = await deps.uploads.save({ name: 'notes.csv', type: 'text/csv; charset=utf-8', content })
      await deps.notes.setExport({ userId, jobId: job.id, file: file.key })
    } catch (error) {
      await pages.swap(<ExportPanel status="failed" />)
      throw error
    }
    await pages.swap(<ExportPanel status="ready" />)
    await pages.toast(t('Your export is ready.')).success()
  },
})

async function* allNotes({ notes, live }: Deps, userId: number, job: RunningJob) {
  const { total } = await notes.page(userId, { q: '', page: 1 })
  for (let afterId = 0, done = 0; ; ) {
    job.signal.throwIfAborted()
    const batch = await notes.batch(userId, afterId)
    const last = batch.at(-1)
    if (!last) return
    yield* batch
    afterId = last.id
    done += batch.length
    const progress = Math.min(1, done / total)
    job.progress(progress)
    await live.to(notesOf(userId)).swap(<ExportPanel status={progress} />)
  }
}

export async function exportStatus({ notes, jobs }: Deps, userId: number): Promise<ExportStatus> {
  const latest = await notes.findExport(userId)
  if (!latest) return 'none'
  if (latest.file) return 'ready'
  const job = await jobs.get(latest.jobId)
  return job?.state === 'waiting' || job?.state === 'running' ? job.progress : 'failed'
}

export const startExport =
  (deps: Deps): UserHandler =>
  async (ctx) => {
    const { db, jobs, notes, live } = deps
    const userId = ctx.user.id
    await db.transaction(async () => {
      await db.lock(`export of ${userId}`)
      if (typeof (await exportStatus(deps, userId)) === 'number') return
      await live.to(notesOf(userId)).refresh()
      await notes.setExport({ userId, jobId: await jobs.enqueue(exportNotes, { userId }), file: null })
    })
    return ctx.htmx ? ctx.noContent() : ctx.redirect(paths.list())
  }

export const sendExport =
  ({ notes, uploads }: Deps): UserHandler =>
  async (ctx) =>
    uploads.send(ctx, (await notes.findExport(ctx.user.id))?.file)
