import { Icon } from '../../view/assets/index.ts'
import type { User } from '../../web/context/index.ts'
import { CsrfInput } from '../../web/forms/index.ts'
import type { UserHandler } from '../../web/routing/index.ts'
import type { DashboardCard } from './cards.tsx'
import { t } from './messages.ts'

declare module '../../app/features/feature.ts' {
  interface FeatureParts<D> {
    /** Something for the app's owner to do early on. */
    firstStep?(user: User, deps: D): Promise<{ label: string; url?: string; done: boolean } | undefined>
  }
}

const newFor = 30 * 24 * 3_600_000

/**
 * A card on the page `to` with the features' first steps, for a new user who may do everything. It is there
 * until all are done, or until they post to `hideAt`, which `hide` answers.
 */
export function firstSteps(
  to: DashboardCard['to'],
  hideAt: () => string,
): { card: DashboardCard; hide: UserHandler } {
  const draw: DashboardCard['draw'] = async (ctx, { features }) => {
    const { user }: { user: User & { createdAt?: Date } } = ctx
    if (!ctx.can('*') || ctx.cookie('first_steps') || Date.now() - Number(user.createdAt) > newFor)
      return false
    const all = await Promise.all(features.list.map((one) => one.firstStep?.(user, features.depsOf(one))))
    const steps = all.filter((step) => step !== undefined)
    if (steps.every(({ done }) => done)) return false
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
        <form method="post" action={hideAt()} data-form>
          <CsrfInput />
          <button type="submit" class="btn btn-sm btn-outline-secondary">
            {t('Hide these')}
          </button>
        </form>
      </>
    )
  }
  return {
    card: { title: () => t('First steps'), to, order: -100, draw },
    hide(ctx) {
      ctx.setCookie('first_steps', 'hidden', { maxAge: newFor / 1000 })
      return ctx.redirect(to())
    },
  }
}
