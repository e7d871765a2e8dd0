import { newPasswordField, userFields } from '@hagg/lib/accounts'
import { hashPassword } from '@hagg/lib/auth'
import type { Context, User } from '@hagg/lib/context'
import { fold } from '@hagg/lib/db'
import { defineForm, Form, type FormState } from '@hagg/lib/forms'
import { createLimiter } from '@hagg/lib/limits'
import type { Handler } from '@hagg/lib/routing'
import { withScope } from '@hagg/lib/scope'
import { eq } from 'drizzle-orm'
import { NarrowPage } from '../../layout/index.ts'
import { deadLink, InvitedChoices } from '../auth/index.ts'
import { passwordIsNoName } from '../users/index.ts'
import { invitedRoles, purpose } from './invitations.tsx'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { invitations } from './schema.ts'
import type { RegistrationDeps as Deps } from './settings.ts'

const finishForm = (deps: Deps, email: string) =>
  defineForm(
    { username: userFields.username, name: userFields.name, password: newPasswordField() },
    { check: passwordIsNoName(deps, { email }) },
  )

interface Offer {
  email: string
  roles: readonly string[]
  invited: boolean
}

/** What a link entitles to, under today's settings and policy. */
async function offerOf(deps: Deps, token: string): Promise<Offer> {
  const { settings, tokens, users, policy } = deps
  const { email, invitation } = (await tokens.peek(purpose, token))?.data ?? {}
  const roles = invitation
    ? settings.REGISTRATION !== 'closed' && (await invitedRoles(deps, Number(invitation)))
    : settings.REGISTRATION === 'open' && settings.REGISTRATION_ROLES
  if (email && roles && !(await users.byLogin(email))) {
    return { email, roles: roles.filter((role) => policy.role(role)), invited: Boolean(invitation) }
  }
  throw deadLink(t('This link has expired, was used or was withdrawn. Ask for a new one.'))
}

export const showFinish =
  (deps: Deps): Handler<typeof paths.finish> =>
  async (ctx) => {
    const offer = await offerOf(deps, ctx.query.token)
    return page(ctx, deps, offer, finishForm(deps, offer.email).fill())
  }

export function finish(deps: Deps): Handler<typeof paths.finish> {
  const { db, users, tokens, auth } = deps
  // The form has to say when a username is taken, so it must not serve to try many.
  const attempts = createLimiter(deps.limits, { name: 'registration finish', limit: 10, window: 3600_000 })
  return async (ctx) => {
    const { token } = ctx.query
    const offer = await offerOf(deps, token)
    const { email } = offer
    const form = await finishForm(deps, email).bind(ctx)
    if (!form.valid) return page(ctx, deps, offer, form, 422)
    await attempts.hit(fold(email))

    const { username, name, password } = form.data
    const passwordHash = await hashPassword(password)
    let user: User
    try {
      user = await db.transaction(async () => {
        await db.lock('users')
        const { roles } = await offerOf(deps, token)
        await tokens.use(purpose, token)
        await db.delete(invitations).where(eq(invitations.emailKey, fold(email)))
        const actor = { username, from: ctx.ip }
        return withScope({ actor }, () => users.create({ email, roles, username, name, passwordHash }, 'app'))
      })
    } catch (error) {
      return page(ctx, deps, offer, form.rejectFor(error), 422)
    }
    ctx.toast(t('Your account is ready.')).success()
    return auth.afterPassword(ctx, user)
  }
}

function page(
  ctx: Context<User | null, unknown, { token: string }>,
  deps: Deps,
  { email, invited }: Offer,
  form: FormState<ReturnType<typeof finishForm>>,
  status = 200,
): Promise<Response> {
  return ctx.render(
    <NarrowPage
      standalone
      title={t('Create your account')}
      lead={t('Its address will be {email}.', { email })}
      noindex
    >
      <Form form={form} action={paths.finish(ctx.query)} submit={t('Create account')} />
      {invited && !ctx.user && <InvitedChoices deps={deps} />}
    </NarrowPage>,
    { status },
  )
}
