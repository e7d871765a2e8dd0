import type { Context, User } from '@hagg/lib/context'
import { HttpError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import type { Html } from '@hagg/lib/html'
import { format } from '@hagg/lib/i18n'
import type { UserHandler } from '@hagg/lib/routing'
import { Card, NarrowPage, PostButton } from '../../layout/index.ts'
import { AccountRow, accountPaths } from '../account/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'

export async function Section(ctx: Context<User>, { oidc }: Deps): Promise<Html | null> {
  if (oidc.providers().length === 0) return null
  return (
    <Card title={t('Single sign-on')}>
      {(await oidc.of(ctx.user.id)).map((identity) => (
        <AccountRow
          icon="building"
          title={identity.label}
          detail={`${oidc.nameOf(identity)} · ${t('Last used {when}', { when: format.relative(identity.usedAt) })}`}
        >
          <PostButton
            action={paths.unlink(identity)}
            class="btn btn-sm btn-outline-secondary"
            aria-label={t('Unlink {label}', identity)}
          >
            {t('Unlink')}
          </PostButton>
        </AccountRow>
      ))}
      <div class="d-flex flex-wrap gap-2 mt-2">
        {oidc.providers().map(({ id, name }) => (
          <a class="btn btn-outline-secondary" href={paths.begin({ provider: id, to: 'link' })}>
            {t('Link an account at {provider}', { provider: name })}
          </a>
        ))}
      </div>
    </Card>
  )
}

/** Any site can send a browser through the provider, so nothing is linked until the user has seen whom, and agreed. */
export const link =
  ({ oidc }: Deps): UserHandler =>
  async (ctx) => {
    const offer = ctx.session.get('oidcOffer')
    if (!offer || offer.until < Date.now()) return ctx.redirect(accountPaths.index())
    const { person } = offer
    const values = { label: person.label, provider: oidc.nameOf(person), username: ctx.user.username }
    if (ctx.request.method === 'POST') {
      await ctx.session.set('oidcOffer', undefined)
      return report(
        ctx,
        oidc.link(ctx.user.id, person),
        t('{label} at {provider} now opens your account.', values),
      )
    }
    return ctx.render(
      <NarrowPage
        title={t('Link this account?')}
        lead={t('Whoever signs in as {label} at {provider} will be {username} here.', values)}
      >
        <div class="d-flex flex-wrap gap-2">
          <PostButton action={paths.link()} class="btn btn-primary">
            {t('Link account')}
          </PostButton>
          <a class="btn btn-outline-secondary" href={accountPaths.index()}>
            {t('Cancel')}
          </a>
        </div>
      </NarrowPage>,
    )
  }

export const unlink =
  ({ oidc }: Deps): UserHandler<typeof paths.unlink> =>
  (ctx) =>
    report(ctx, oidc.unlink(ctx.user.id, ctx.params.id, 'app'), t('The link was removed.'))

async function report(ctx: Context, change: Promise<unknown>, success: string): Promise<Response> {
  try {
    await change
    ctx.toast(success).success()
  } catch (error) {
    if (!(error instanceof HttpError) || error.status !== 409) throw error
    ctx.toast(error.message).error()
  }
  return ctx.redirect(accountPaths.index(), { reload: true })
}
