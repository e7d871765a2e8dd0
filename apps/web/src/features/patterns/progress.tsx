import { every, Partial } from '@hagg/lib/htmx'
import { format } from '@hagg/lib/i18n'
import { param, path } from '@hagg/lib/routing'
import { Card, PostButton } from '../../layout/index.ts'
import { Demo, type Pattern } from './gallery.tsx'
import { t } from './messages.ts'

const page = path('/patterns/progress', { query: { job: param.id.or(undefined) } })

/** Stands for a job of three seconds, whose id is the time when it began. */
const percentOf = (job: number): number => Math.max(0, Math.min(100, Math.floor((Date.now() - job) / 30)))

function Progress({ job, percent = 0 }: { job?: number; percent?: number }) {
  const running = job !== undefined && percent < 100
  // Polling ends when the partial comes back without these.
  const polling = running && { 'hx-get': page({ job }), 'hx-trigger': every('500ms') }
  return (
    <Demo of={progressBar}>
      <Card>
        <Partial id="job" class="mb-3" {...polling}>
          <div class="progress mb-2" role="progressbar" aria-label={t('Progress')} aria-valuenow={percent}>
            <div id="job-bar" class="progress-bar" style={`width: ${percent}%`} />
          </div>
          {format.number(percent / 100, { style: 'percent' })}
          {running && (
            <noscript>
              {' '}
              <a href={page({ job })}>{t('Check again')}</a>
            </noscript>
          )}
        </Partial>
        <PostButton action={page()} hx-post={page()} hx-target="#job" class="btn btn-primary">
          {t('Start')}
        </PostButton>
      </Card>
    </Demo>
  )
}

export const progressBar: Pattern = {
  title: () => t('Progress bar'),
  lead: () => t('The page asks how far a job is, until it is done.'),
  icon: 'speedometer2',
  path: page,
  routes(route) {
    route.get(page, (ctx) => {
      const { job } = ctx.query
      const percent = job && percentOf(job)
      if (percent === 100) ctx.toast(t('The job is done.')).success()
      return ctx.render(<Progress job={job} percent={percent} />)
    })
    route.post(page, (ctx) => {
      const job = Date.now()
      return ctx.render(<Progress job={job} />, { orRedirect: page({ job }) })
    })
  },
}
