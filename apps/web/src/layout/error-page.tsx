import { type ErrorPageProps, Meta } from '@hagg/lib/context'
import type { Html } from '@hagg/lib/html'
import { t } from './messages.ts'
import { homePath } from './paths.ts'

export function ErrorPage({ ctx, status, title, message, stack }: ErrorPageProps): Html {
  return (
    <div class="error-page">
      <Meta title={title} noindex />
      <p class="error-status">{status}</p>
      <h1>{title}</h1>
      <p class="text-body-secondary">{message}</p>
      <a class="btn btn-primary" href={homePath()}>
        {t('Go to the home page')}
      </a>
      {status >= 500 && <p class="small text-body-secondary mt-4">{t('Request {id}', { id: ctx.id })}</p>}
      {stack && <pre class="card card-body small text-start mt-3">{stack}</pre>}
    </div>
  )
}
