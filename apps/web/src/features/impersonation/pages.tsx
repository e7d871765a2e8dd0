import { Icon } from '@hagg/lib/assets'
import type { Context, User } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import { defineForm, Form, field } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import { format } from '@hagg/lib/i18n'
import type { UserHandler } from '@hagg/lib/routing'
import { homePath, NarrowPage, PostButton } from '../../layout/index.ts'
import { dashboardPath } from '../dashboard/index.ts'
import { actingIn, start, targetOf } from './acting.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'

const startForm = defineForm({
  username: field.text({
    label: () => t('Username or email'),
    required: true,
    maxLength: 254,
    attributes: { autocomplete: 'off', autocapitalize: 'none', spellcheck: false },
  }),
  reason: field.text({ label: () => t('Reason'), help: () => t('For the audit log.'), maxLength: 200 }),
})

export const startActing =
  (deps: Deps, limit: number): UserHandler<typeof paths.start> =>
  async (ctx) => {
    const sent = ctx.request.method === 'POST' ? await startForm.bind(ctx) : undefined
    let form = sent ?? startForm.fill(ctx.query)
    try {
      if (sent?.valid) {
        ctx.user = await start(deps, ctx, sent.data, limit)
        ctx.event('auth-changed')
        return await ctx.redirect(ctx.mayVisit(dashboardPath) ? dashboardPath() : homePath(), {
          reload: true,
        })
      }
    } catch (error) {
      form = form.rejectFor(error)
    }
    return ctx.render(
      <NarrowPage
        title={t('Act as a user')}
        lead={t(
          'For {minutes, plural, one {# minute} other {# minutes}} you see and do what they can. Changes are recorded under both names.',
          { minutes: Math.round(limit / 60_000) },
        )}
      >
        <Form form={form} action={paths.start()} submit={t('Start')} />
      </NarrowPage>,
      { status: sent ? 422 : 200 },
    )
  }

export async function StartButton(ctx: Context<User>, user: User, deps: Deps): Promise<Html | null> {
  if (actingIn(ctx) || typeof (await targetOf(deps, ctx.user, user.id)) === 'string') return null
  return (
    <a class="btn btn-outline-secondary" href={paths.start(user)}>
      {t('Act as this user…')}
    </a>
  )
}

export function Banner(ctx: Context): Html | null {
  const acting = actingIn(ctx)
  if (!acting) return null
  return (
    <aside class="acting" aria-label={t('Act as a user')}>
      <Icon name="incognito" />
      <span>
        {t('{by}, you are acting as {username} until {time}.', {
          ...acting,
          time: format.time(new Date(acting.until)),
        })}
      </span>
      <PostButton action={paths.stop()} class="btn btn-sm btn-dark">
        {t('Stop')}
      </PostButton>
    </aside>
  )
}
