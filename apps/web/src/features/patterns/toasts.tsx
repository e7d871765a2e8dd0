import { can, param, path, type Router, type UserHandler } from '@hagg/lib/routing'
import { PostButton } from '../../layout/index.ts'
import { dashboardPath } from '../dashboard/index.ts'
import { Demo, type Pattern } from './gallery.tsx'
import { t } from './messages.ts'

const levels = ['success', 'info', 'warning', 'error'] as const
const byLevel = { params: { level: param.choice(levels) } }
const page = path('/patterns/toasts')
const send = path('/patterns/toasts/:level', byLevel)
const sendFromDashboard = path('/dashboard/toast/:level', byLevel)

const sendToast =
  (back: () => string): UserHandler<typeof send> =>
  (ctx) => {
    ctx.toast(t('Hello from the server.'))[ctx.params.level]()
    return ctx.htmx ? ctx.noContent() : ctx.redirect(back())
  }

function Buttons() {
  const labels = { success: t('Success'), info: t('Info'), warning: t('Warning'), error: t('Error') }
  return (
    <Demo of={toasts}>
      <div class="card card-body flex-row flex-wrap gap-2">
        {levels.map((level) => (
          <PostButton action={send({ level })} hx-post={send({ level })}>
            {labels[level]}
          </PostButton>
        ))}
      </div>
    </Demo>
  )
}

export const toasts: Pattern = {
  title: () => t('Toasts'),
  lead: () => t('One call on the server, for htmx, full pages and redirects.'),
  icon: 'chat-square-text',
  path: page,
  routes(route) {
    route.get(page, (ctx) => ctx.render(<Buttons />))
    route.post(send, sendToast(page))
  },
}

/** The address that version 1.0 has for it. */
export const addDashboardToast = (route: Router): void =>
  route.post(sendFromDashboard, can('dashboard:view'), sendToast(dashboardPath))
