import { newPasswordField, takesPasswords, userFields } from '@hagg/lib/accounts'
import { hashPassword } from '@hagg/lib/auth'
import type { Context, User } from '@hagg/lib/context'
import { found } from '@hagg/lib/errors'
import { defineForm, Form } from '@hagg/lib/forms'
import type { Child } from '@hagg/lib/html'
import { createLimiter, type Limiter } from '@hagg/lib/limits'
import type { Handler } from '@hagg/lib/routing'
import { NarrowPage, PostButton } from '../../layout/index.ts'
import { authPaths, InvitedChoices } from '../auth/index.ts'
import { passwordIsNoName } from '../users/index.ts'
import { accept, isFor, type Offer, offerOf, takesNewcomers } from './invitations.tsx'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { roleLabel } from './rules.ts'
import type { TeamDeps as Deps } from './service.ts'

type Request = Context<User | null, unknown, { token: string }>

/** The page that an invitation's link opens. Only a POST accepts, since mail scanners open links. */
export function join(deps: Deps): Handler<typeof paths.join> {
  // The form has to say when a username is taken, so it must not serve to try many.
  const attempts = createLimiter(deps.limits, { name: 'team join', limit: 10, window: 3600_000 })
  return async (ctx) => {
    const offer = await offerOf(deps, ctx.query.token)
    return ctx.user ? joinAs(ctx.user, deps, ctx, offer) : joinAsGuest(attempts, deps, ctx, offer)
  }
}

function page(
  ctx: Context,
  { team, inviter, role }: Offer,
  children: Child,
  status = 200,
): Promise<Response> {
  const lead = t('{inviter} invites you. Your role: {role}.', {
    inviter: inviter ?? '',
    role: roleLabel(role),
  })
  return ctx.render(
    <NarrowPage standalone title={t('Join “{team}”', { team: team.name })} lead={lead} noindex>
      {children}
    </NarrowPage>,
    { status },
  )
}

async function joinAs(user: User, deps: Deps, ctx: Request, offer: Offer): Promise<Response> {
  const home = paths.home({ team: offer.team.slug })
  if (await deps.teams.membership(user, offer.teamId)) {
    ctx.toast(t('You are in this team already.')).info()
    return ctx.redirect(home)
  }
  if (!isFor(offer, user)) {
    const values = { email: offer.email ?? '', username: user.username }
    const message = t(
      'This invitation is for {email}, which is not the address of {username}. Sign in with that account, or ask for a link.',
      values,
    )
    return page(ctx, offer, <p class="alert alert-warning mb-0">{message}</p>, 403)
  }
  if (ctx.request.method !== 'POST') {
    const button = (
      <PostButton action={paths.join(ctx.query)} class="btn btn-primary">
        {t('Join as {username}', user)}
      </PostButton>
    )
    return page(ctx, offer, button)
  }
  await accept(deps, ctx.query.token, async () => found(await deps.users.findActive(user.id)))
  ctx.toast(t('Welcome to the team.')).success()
  return ctx.redirect(home)
}

async function joinAsGuest(attempts: Limiter, deps: Deps, ctx: Request, offer: Offer): Promise<Response> {
  const { users, auth, registration } = deps
  const { email } = offer
  const signIn = (look: string) => (
    <a class={['btn w-100', look]} href={authPaths.login({ next: paths.join(ctx.query) })}>
      {t('Sign in to join')}
    </a>
  )
  if (!takesPasswords(deps) || (email && (await users.byLogin(email))))
    return page(ctx, offer, signIn('btn-primary'))
  if (!takesNewcomers(deps, offer.team)) {
    const advice = (
      <p class="text-body-secondary mt-3 mb-0">
        {t('If you have no account, ask an administrator for one.')}
      </p>
    )
    return page(ctx, offer, [signIn('btn-primary'), advice])
  }

  const definition = defineForm(
    { username: userFields.username, name: userFields.name, password: newPasswordField() },
    { check: passwordIsNoName(deps, { email }) },
  )
  const sent = ctx.request.method === 'POST' ? await definition.bind(ctx) : undefined
  let form = sent ?? definition.fill()
  if (sent?.valid) {
    await attempts.hit(String(offer.id))
    const { username, name, password } = sent.data
    const passwordHash = await hashPassword(password)
    ctx.scope.actor = { username, from: ctx.ip }
    try {
      const user = await accept(deps, ctx.query.token, async () => {
        // The app's own invitation of this address is of no use once it has an account.
        const roles = (email && (await registration?.takeRoles(email))) || []
        return users.create({ username, name, email, roles, passwordHash }, 'app')
      })
      ctx.toast(t('Welcome to the team.')).success()
      return await auth.afterPassword(ctx, user, paths.home({ team: offer.team.slug }))
    } catch (error) {
      form = sent.rejectFor(error)
    }
  }
  const other = email ? (
    <InvitedChoices deps={deps} next={paths.join(ctx.query)} />
  ) : (
    [
      <p class="text-body-secondary mt-4 mb-2">{t('Do you have an account?')}</p>,
      signIn('btn-outline-secondary'),
    ]
  )
  return page(
    ctx,
    offer,
    [<Form form={form} action={paths.join(ctx.query)} submit={t('Create account and join')} />, other],
    sent ? 422 : 200,
  )
}
