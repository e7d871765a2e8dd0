import type { Context } from '@hagg/lib/context'
import { HttpError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import { NarrowPage } from '../../layout/index.ts'
import { accountPaths } from '../account/index.ts'
import { authPaths } from '../auth/index.ts'
import { t } from './messages.ts'
import { connect, isUnreachable, reasonOf } from './protocol.ts'
import type { OidcDeps, Provider } from './providers.ts'

/** Runs one step with the provider. What goes wrong is logged in full, and told to the visitor in short. */
export async function talkTo<T>(
  ctx: Context,
  { settings }: OidcDeps,
  provider: Provider,
  step: (connection: Awaited<ReturnType<typeof connect>>) => Promise<T>,
): Promise<T> {
  try {
    return await step(await connect(provider, settings.OIDC_TIMEOUT))
  } catch (error) {
    ctx.log.warn({ issuer: provider.issuer, reason: reasonOf(error) }, 'single sign-on failed')
    const values = { provider: provider.name, id: ctx.id }
    if (isUnreachable(error))
      throw new HttpError(503, t('{provider} does not answer. Try again in a moment.', values))
    if (Object(error).error === 'access_denied')
      throw new HttpError(
        403,
        t('{provider} did not sign you in: it was cancelled, or you have no access there.', values),
      )
    throw new HttpError(
      502,
      t(
        'The answer from {provider} was not accepted. If it happens again, tell an administrator of request {id}.',
        values,
      ),
    )
  }
}

/** Shows a refusal with the way back. That leads to the app's own origin, where the provider's answer arrives. */
export async function explained(
  ctx: Context,
  { app }: Deps,
  next: string | undefined,
  run: () => Promise<Response>,
) {
  try {
    return await run()
  } catch (error) {
    if (!(error instanceof HttpError)) throw error
    const back = ctx.user ? accountPaths.index() : authPaths.login({ next })
    return ctx.render(
      <NarrowPage standalone={!ctx.user} title={t('That did not work')} noindex>
        <p>{error.message}</p>
        <a class="btn btn-primary" href={app.origin + back}>
          {ctx.user ? t('Back to your account') : t('Back to signing in')}
        </a>
      </NarrowPage>,
      { status: error.status },
    )
  }
}
