import { Icon } from '@hagg/lib/assets'
import type { Context, User } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import type { Html } from '@hagg/lib/html'
import type { UserHandler } from '@hagg/lib/routing'
import { PostButton } from '../../layout/index.ts'
import { t } from './messages.ts'
import { dashboardPath, firstStepsPath } from './paths.ts'

declare module '@hagg/lib/features' {
  interface AppParts {
    /** Something for the app's owner to do early on. */
    firstStep?(user: User, deps: Deps): Promise<{ label: string; url?: string; done: boolean } | undefined>
  }
}

const newFor = 30 * 24 * 3_600_000

/** For a new user who may do everything, until all is done or they hide it. */
export async function FirstSteps(ctx: Context<User>, { features }: Deps): Promise<Html | undefined> {
  const { user } = ctx
  if (!ctx.can('*') || ctx.cookie('first_steps') || Date.now() - user.createdAt.getTime() > newFor)
    return undefined
  const all = await Promise.all(features.list.map((one) => one.firstStep?.(user, features.depsOf(one))))
  const steps = all.filter((step) => step !== undefined)
  if (steps.every(({ done }) => done)) return undefined
  return (
    <>
      <ul class="first-steps">
        {steps.map(({ label, url, done }) => (
          <li>
            <Icon name={done ? 'check-circle-fill' : 'circle'} label={done ? t('Done') : t('To do')} />
            {url && !done ? <a href={url}>{label}</a> : label}
          </li>
        ))}
      </ul>
      <PostButton action={firstStepsPath()} class="btn btn-sm btn-outline-secondary">
        {t('Hide these')}
      </PostButton>
    </>
  )
}

export const hideFirstSteps: UserHandler = (ctx) => {
  ctx.setCookie('first_steps', 'hidden', { maxAge: newFor / 1000 })
  return ctx.redirect(dashboardPath())
}
