import { type ErrorPageProps, Meta, previousPage } from '@hagg/lib/context'
import type { Html } from '@hagg/lib/html'
import { t } from './messages.ts'
import { homePath } from './paths.ts'

export function ErrorPage({ ctx, status, title, message, next }: ErrorPageProps): Html {
  const back = ctx.request.method === 'GET' && previousPage(ctx)
  return (
    <div class="error-page">
      <Meta title={title} noindex standalone={!ctx.user} />
      {!next && <p class="error-status">{status}</p>}
      <h1>{title}</h1>
      <p class="text-body-secondary">{message}</p>
      <div class="d-flex flex-wrap justify-content-center gap-2">
        <a class="btn btn-primary" href={next?.url ?? homePath()}>
          {next?.label ?? t('Go to the home page')}
        </a>
        {back && back !== ctx.url && (
          <a class="btn btn-outline-secondary" href={back}>
            {t('Go back')}
          </a>
        )}
      </div>
      {status >= 500 && <p class="small text-body-secondary mt-4">{t('Request {id}', { id: ctx.id })}</p>}
    </div>
  )
}
