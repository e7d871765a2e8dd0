import { newPasswordField, userFields } from '@hagg/lib/accounts'
import { hashPassword } from '@hagg/lib/auth'
import type { Deps } from '@hagg/lib/features'
import { defineForm, Form, type FormState } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import type { Handler } from '@hagg/lib/routing'
import { withScope } from '@hagg/lib/scope'
import { NarrowPage } from '../../layout/index.ts'
import { passwordIsNoName } from '../users/index.ts'
import { t } from './messages.ts'
import { deadLink } from './parts.tsx'
import { paths } from './paths.ts'

export const firstRole = 'superuser'

const setupForm = (deps: Deps) =>
  defineForm({ ...userFields, password: newPasswordField() }, { check: passwordIsNoName(deps) })

/** While nobody can sign in, a link that creates the first account. Show it only to who runs the server. */
export async function setupLink({ users, tokens, app }: Deps): Promise<string | undefined> {
  if (await users.anyCanSignIn()) return undefined
  const token = await tokens.issue('setup', { lifetime: 24 * 3600_000 })
  return app.origin + withScope({ basePath: app.basePath }, () => paths.setup({ token }))
}

async function requireOpen({ users, tokens }: Deps, token: string): Promise<void> {
  if (!(await users.anyCanSignIn()) && (await tokens.peek('setup', token))) return
  throw deadLink(t('This set-up link is not valid, or an account exists already.'))
}

export const showSetup =
  (deps: Deps): Handler<typeof paths.setup> =>
  async (ctx) => {
    await requireOpen(deps, ctx.query.token)
    return ctx.render(<Setup form={setupForm(deps).fill()} token={ctx.query.token} />)
  }

export const completeSetup =
  (deps: Deps): Handler<typeof paths.setup> =>
  async (ctx) => {
    const { db, users, auth } = deps
    const { token } = ctx.query
    await requireOpen(deps, token)
    const form = await setupForm(deps).bind(ctx)
    if (!form.valid) return ctx.render(<Setup form={form} token={token} />, { status: 422 })

    const { password, ...values } = form.data
    const passwordHash = await hashPassword(password)
    try {
      const user = await db.transaction(async () => {
        await db.lock('users')
        await requireOpen(deps, token)
        const actor = { username: values.username, from: ctx.ip }
        return withScope({ actor }, () =>
          users.create({ ...values, passwordHash, roles: [firstRole] }, 'app'),
        )
      })
      ctx.toast(t('Your account is ready.')).success()
      return await auth.signIn(ctx, user)
    } catch (error) {
      return ctx.render(<Setup form={form.rejectFor(error)} token={token} />, { status: 422 })
    }
  }

function Setup({ form, token }: { form: FormState<ReturnType<typeof setupForm>>; token: string }): Html {
  return (
    <NarrowPage
      standalone
      title={t('Create the first account')}
      lead={t('This account has full access, and can add the others.')}
      noindex
    >
      <Form form={form} action={paths.setup({ token })} submit={t('Create account')} />
    </NarrowPage>
  )
}
