import { hashPassword } from '@hagg/lib/auth'
import type { User } from '@hagg/lib/context'
import { fold } from '@hagg/lib/db'
import { HttpError } from '@hagg/lib/errors'
import { defineForm, Form, type FormState } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import { createLimiter } from '@hagg/lib/limits'
import type { Handler } from '@hagg/lib/routing'
import { withScope } from '@hagg/lib/scope'
import { eq } from 'drizzle-orm'
import { NarrowPage } from '../../layout/index.ts'
import { newPasswordField, passwordIsNoName, userFields } from '../users/index.ts'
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

/** What a link entitles to, under today's settings and policy. */
async function offerOf(deps: Deps, token: string): Promise<{ email: string; roles: readonly string[] }> {
  const { settings, tokens, users, policy } = deps
  const { email, invitation } = (await tokens.peek(purpose, token))?.data ?? {}
  const roles = invitation
    ? settings.REGISTRATION !== 'closed' && (await invitedRoles(deps, Number(invitation)))
    : settings.REGISTRATION === 'open' && settings.REGISTRATION_ROLES
  if (email && roles && !(await users.byLogin(email))) {
    return { email, roles: roles.filter((role) => policy.role(role)) }
  }
  throw new HttpError(404, t('This link has expired, was used or was withdrawn. Ask for a new one.'))
}

export const showFinish =
  (deps: Deps): Handler<typeof paths.finish> =>
  async (ctx) => {
    const { token } = ctx.query
    const { email } = await offerOf(deps, token)
    return ctx.render(<Finish form={finishForm(deps, email).fill()} email={email} token={token} />)
  }

export function finish(deps: Deps): Handler<typeof paths.finish> {
  const { db, users, tokens, auth } = deps
  // The form has to say when a username is taken, so it must not serve to try many.
  const attempts = createLimiter(deps.limits, { name: 'registration finish', limit: 10, window: 3600_000 })
  return async (ctx) => {
    const { token } = ctx.query
    const { email } = await offerOf(deps, token)
    const form = await finishForm(deps, email).bind(ctx)
    if (!form.valid) return ctx.render(<Finish form={form} email={email} token={token} />, { status: 422 })
    await attempts.hit(fold(email))

    const { username, name, password } = form.data
    const passwordHash = await hashPassword(password)
    let user: User
    try {
      user = await db.transaction(async () => {
        await db.lock('users')
        const offer = await offerOf(deps, token)
        await tokens.use(purpose, token)
        await db.delete(invitations).where(eq(invitations.emailKey, fold(email)))
        const actor = { username, from: ctx.ip }
        return withScope({ actor }, () => users.create({ ...offer, username, name, passwordHash }, 'app'))
      })
    } catch (error) {
      return ctx.render(<Finish form={form.rejectFor(error)} email={email} token={token} />, { status: 422 })
    }
    ctx.toast(t('Your account is ready.')).success()
    return auth.afterPassword(ctx, user)
  }
}

interface Props {
  form: FormState<ReturnType<typeof finishForm>>
  email: string
  token: string
}

function Finish({ form, email, token }: Props): Html {
  return (
    <NarrowPage title={t('Create your account')} lead={t('Its address will be {email}.', { email })} noindex>
      <Form form={form} action={paths.finish({ token })} submit={t('Create account')} />
    </NarrowPage>
  )
}
