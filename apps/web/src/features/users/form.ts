import { passwordLength, passwordProblem } from '@hagg/lib/auth'
import type { User } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import { type FormField, field } from '@hagg/lib/forms'
import { recordForm } from '@hagg/lib/records'
import { t } from './messages.ts'
import { emailProblem, longest, type Names, namesOf } from './rules.ts'
import { userStore } from './store.ts'

/** The fields that describe a user, for every form that has them. */
export const userFields = {
  username: field.text({
    label: () => t('Username'),
    required: true,
    maxLength: longest.username,
    attributes: { autocomplete: 'off', autocapitalize: 'none', spellcheck: false },
  }),
  name: field.text({ label: () => t('Name'), maxLength: longest.name }),
  email: field.email({ label: () => t('Email'), maxLength: longest.email }),
}

/** An address to send a link to. It takes only what a user's address can be. */
export const emailField = (label = (): string => t('Email')): FormField<string> =>
  field.email({ label, required: true, maxLength: longest.email, check: emailProblem })

const newPassword = {
  check: (password: string) => passwordProblem(password),
  attributes: { autocomplete: 'new-password', minlength: passwordLength.min },
} as const

export const newPasswordField = (label = (): string => t('Password')): FormField<string> =>
  field.password({
    ...newPassword,
    label,
    help: () => t('At least {min} characters.', { min: passwordLength.min }),
    required: true,
  })

const otherPasswordField = field.password({
  ...newPassword,
  label: () => t('New password'),
  help: () => t('Leave it empty to keep the password. A new one signs the user out everywhere.'),
})

const noPasswordField: FormField<null> = { ...field.hidden({ widget: () => null }), read: async () => null }

/** A form's check that its password does not just repeat a name: of the app, of `user`, or in the form. */
export const passwordIsNoName =
  ({ app }: Deps, user?: Names) =>
  async (data: Names & { password: string | null }): Promise<{ password: string } | undefined> => {
    const problem =
      data.password && (await passwordProblem(data.password, namesOf(app, { ...user, ...data })))
    return problem ? { password: problem } : undefined
  }

/** The form with which `actor` creates a user, or edits `user`. */
export function userForm(deps: Deps, actor: User, user?: User) {
  const { policy, users } = deps
  const roles = [...new Set([...policy.roles(), ...(user?.roles ?? [])])]
  const choices = roles.map((role) => ({ value: role, label: role, disabled: !users.mayGrant(actor, role) }))
  // Your own password is changed only where the current one is asked for.
  const password = user?.id === actor.id ? noPasswordField : user ? otherPasswordField : newPasswordField()
  return recordForm(
    userStore,
    { ...userFields, roles: field.checkboxes({ choices }) },
    // A program may send the `version` that it has read, in place of the form's hidden state.
    { extra: { password, version: field.hidden() }, check: passwordIsNoName(deps) },
  )
}
