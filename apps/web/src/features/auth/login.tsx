import { takesPasswords } from '@hagg/lib/accounts'
import { Icon } from '@hagg/lib/assets'
import type { Context } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import { defineForm, Field, Form, type FormState, field } from '@hagg/lib/forms'
import { drawnOnce, type Html } from '@hagg/lib/html'
import type { Handler } from '@hagg/lib/routing'
import { NarrowPage, PostButton } from '../../layout/index.ts'
import { t } from './messages.ts'
import { SignInChoices } from './parts.tsx'
import { paths } from './paths.ts'
import { chooseSessionEnd } from './session.ts'

const loginForm = defineForm({
  username: field.text({
    label: () => t('Username or email'),
    required: true,
    maxLength: 254,
    attributes: { autocomplete: 'username', autocapitalize: 'none', spellcheck: false, autofocus: true },
  }),
  password: field.password({
    label: () => t('Password'),
    required: true,
    attributes: { autocomplete: 'current-password' },
  }),
  untilClosed: field.checkbox({ label: () => t('Sign me out when I close the browser') }),
  next: field.hidden(),
})

export const showLogin =
  (deps: Deps): Handler<typeof paths.login> =>
  async (ctx) => {
    const firstRun = !(await deps.users.anyCanSignIn())
    return ctx.render(
      <Login
        ctx={ctx}
        deps={deps}
        form={loginForm.fill(ctx.query)}
        next={ctx.query.next}
        firstRun={firstRun}
      />,
    )
  }

export const logIn =
  (deps: Deps): Handler =>
  async (ctx) => {
    const form = await loginForm.bind(ctx)
    if (!form.valid) return ctx.render(<Login ctx={ctx} deps={deps} form={form} />, { status: 422 })
    const { username, password, next, untilClosed } = form.data
    const user = await deps.auth.verify(ctx, username, password)
    if (user) {
      await chooseSessionEnd(ctx, untilClosed)
      return deps.auth.afterPassword(ctx, user, next)
    }
    const refused = form.reject(t('The username or password is wrong.'))
    return ctx.render(<Login ctx={ctx} deps={deps} form={refused} next={next ?? undefined} />, {
      status: 422,
    })
  }

export const logOut =
  ({ record }: Deps): Handler =>
  async (ctx) => {
    await ctx.session.destroy()
    if (ctx.user) {
      await record({ action: 'sign-out', subject: ctx.user.username })
      ctx.toast(t('You are signed out.')).info()
      ctx.event('auth-changed')
    }
    return ctx.redirect(paths.login(), { reload: true })
  }

interface LoginProps {
  ctx: Context
  deps: Deps
  form: FormState<typeof loginForm>
  next?: string
  firstRun?: boolean
}

function Login({ form, firstRun, ...choices }: LoginProps): Html {
  return (
    <NarrowPage standalone title={t('Sign in')} noindex>
      {firstRun && (
        <p class="alert alert-info">
          {t(
            'There is no account yet. To create the first, open the link that the server printed when it started.',
          )}
        </p>
      )}
      {takesPasswords(choices.deps) ? (
        <Form form={form} action={paths.login()} submit={t('Sign in')} />
      ) : (
        <div id="until-closed" hidden>
          <Field form={form} name="untilClosed" />
        </div>
      )}
      <SignInChoices {...choices} />
      <script src={choices.deps.assets.url('until-closed.js')} defer />
    </NarrowPage>
  )
}

export const SignInOrOut = drawnOnce(({ signedIn }: { signedIn: boolean }) =>
  signedIn ? (
    <PostButton action={paths.logout()} class="nav-link">
      <Icon name="box-arrow-right" /> {t('Sign out')}
    </PostButton>
  ) : (
    <a class="btn btn-outline-secondary text-nowrap" href={paths.login()}>
      {t('Sign in')}
    </a>
  ),
)
