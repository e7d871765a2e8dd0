import { newPasswordField } from '@hagg/lib/accounts'
import { hashPassword } from '@hagg/lib/auth'
import type { User } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import { defineForm, Field, Form, type FormState } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import type { Handler } from '@hagg/lib/routing'
import { NarrowPage } from '../../layout/index.ts'
import { deadLink } from '../auth/index.ts'
import { passwordIsNoName } from '../users/index.ts'
import { purpose, type ResetDeps } from './links.tsx'
import { t } from './messages.ts'
import { paths } from './paths.ts'

const chooseForm = (deps: Deps, user: User) =>
  defineForm({ password: newPasswordField(() => t('New password')) }, { check: passwordIsNoName(deps, user) })

async function userOf({ tokens, users, mail }: ResetDeps, token: string): Promise<User> {
  const userId = (await tokens.peek(purpose, token))?.userId
  const user = userId && (await users.findActive(userId))
  if (user) return user
  if (!mail?.available)
    throw deadLink(t('This link has expired or was used. Ask an administrator for a new one.'))
  throw deadLink(t('This link has expired or was used. Ask for a new one.'), {
    label: t('Get a new link'),
    url: paths.request(),
  })
}

export const showChoose =
  (deps: Deps): Handler<typeof paths.choose> =>
  async (ctx) => {
    const { token } = ctx.query
    const user = await userOf(deps, token)
    return ctx.render(<Choose form={chooseForm(deps, user).fill()} user={user} token={token} />)
  }

export const choosePassword =
  (deps: Deps): Handler<typeof paths.choose> =>
  async (ctx) => {
    const { db, users, auth } = deps
    const { token } = ctx.query
    const user = await userOf(deps, token)
    const form = await chooseForm(deps, user).bind(ctx)
    if (!form.valid) return ctx.render(<Choose form={form} user={user} token={token} />, { status: 422 })

    const passwordHash = await hashPassword(form.data.password)
    ctx.scope.actor = { username: user.username, from: ctx.ip }
    // A new password voids every link of the user, so under the lock only the first of a race gets here.
    const changed = await db.transaction(async () => {
      await db.lock('users')
      return users.update((await userOf(deps, token)).id, { passwordHash }, 'app')
    })
    await ctx.session.destroy()
    ctx.toast(t('Your new password is set.')).success()
    return auth.afterPassword(ctx, changed)
  }

interface Props {
  form: FormState<ReturnType<typeof chooseForm>>
  user: User
  token: string
}

function Choose({ form, user, token }: Props): Html {
  return (
    <NarrowPage
      standalone
      title={t('Choose a password')}
      lead={t('It is for {username}, and signs out all devices.', user)}
      noindex
    >
      <Form form={form} action={paths.choose({ token })} submit={t('Set password')}>
        {/* Tells a password manager whose password to save. */}
        <input type="text" autocomplete="username" value={user.username} hidden />
        <Field form={form} name="password" />
      </Form>
    </NarrowPage>
  )
}
