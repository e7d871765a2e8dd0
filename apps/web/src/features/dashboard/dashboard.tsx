import type { Context } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import type { Html } from '@hagg/lib/html'
import { Partial } from '@hagg/lib/htmx'
import type { UserHandler } from '@hagg/lib/routing'
import { Card, Page, PostButton } from '../../layout/index.ts'
import { t } from './messages.ts'
import { dashboardPath, toastPath } from './paths.ts'

export const showDashboard =
  ({ policy }: Deps): UserHandler =>
  (ctx) =>
    ctx.render(
      <Page title={t('Dashboard')} lead={t('Welcome, {name}.', { name: ctx.user.name ?? ctx.user.username })}>
        <div class="card-grid">
          <Card title={t('Your roles')}>
            <Tags names={policy.rolesOf(ctx.user)} />
          </Card>
          <Card title={t('Your permissions')}>
            <Tags names={policy.permissionsOf(ctx.user)} />
          </Card>
        </div>
        <div class="card-grid">
          <ToastDemo />
          <PartialDemo ctx={ctx} />
        </div>
      </Page>,
    )

export const sendToast: UserHandler<typeof toastPath> = (ctx) => {
  ctx.toast(t('Hello from the server.'))[ctx.params.level]()
  return ctx.htmx ? ctx.noContent() : ctx.redirect(dashboardPath())
}

function Tags({ names }: { names: string[] }): Html {
  return (
    <ul class="tags">
      {names.map((name) => (
        <li class="tag">{name}</li>
      ))}
    </ul>
  )
}

function ToastDemo(): Html {
  const levels = [
    ['success', t('Success')],
    ['info', t('Info')],
    ['warning', t('Warning')],
    ['error', t('Error')],
  ] as const
  return (
    <Card title={t('Toasts')}>
      <p class="text-body-secondary">{t('One call on the server, for htmx, full pages and redirects.')}</p>
      <div class="d-flex flex-wrap gap-2">
        {levels.map(([level, label]) => (
          <PostButton action={toastPath({ level })} hx-post={toastPath({ level })}>
            {label}
          </PostButton>
        ))}
      </div>
    </Card>
  )
}

function PartialDemo({ ctx }: { ctx: Context }): Html {
  return (
    <Card title={t('Partial pages')}>
      <p class="text-body-secondary">{t('The handler of this page can also send just one part of it.')}</p>
      <div class="d-flex flex-wrap align-items-center gap-3" aria-live="polite">
        <a
          class="btn btn-outline-secondary"
          href={dashboardPath()}
          hx-get={dashboardPath()}
          hx-target="#clock"
          hx-swap="outerHTML"
        >
          {t('Ask for the time')}
        </a>
        <Partial id="clock" as="span" class="font-monospace">
          {() => new Date().toLocaleTimeString(ctx.scope.locale, { timeZone: ctx.scope.timeZone })}
        </Partial>
      </div>
    </Card>
  )
}
