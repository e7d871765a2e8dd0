import { passwordLength, passwordProblem } from '@hagg/lib/auth'
import type { User } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import { type FormField, field } from '@hagg/lib/forms'
import { recordForm } from '@hagg/lib/records'
import { t } from './messages.ts'
import { singleSignOn } from './parts.ts'
import { emailProblem, longest, type Names, nameProblem, namesOf, usernameProblem } from './rules.ts'
import { userStore } from './store.ts'

/** The fields that describe a user, for every form that has them. They check for themselves, so all faults are told at once. */
export const userFields = {
  username: field.text({
    label: () => t('Username'),
    required: true,
    maxLength: longest.username,
    check: usernameProblem,
    attributes: { autocomplete: 'off', autocapitalize: 'none', spellcheck: false },
  }),
  name: field.text({ label: () => t('Name'), maxLength: longest.name, check: nameProblem }),
  email: field.email({ label: () => t('Email'), maxLength: longest.email, check: emailProblem }),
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

export const optionalPasswordField = field.password({
  ...newPassword,
  label: () => t('Password'),
  help: () => t('Leave it empty for someone who uses single sign-on, or who will choose one by a link.'),
})

const otherPasswordField = field.password({
  ...newPassword,
  label: () => t('New password'),
  help: () => t('Leave it empty to keep the password. A new one signs the user out everywhere.'),
})

const noPasswordField: FormField<null> = { ...field.hidden({ widget: () => null }), read: async () => null }

/** A form's check that its password does not just repeat a name: of the app, of `user`, or in the form. */
export const passwordIsNoName =
  (deps: Deps, user?: Names) =>
  async (data: Names & { password: string | null }): Promise<{ password: string } | undefined> => {
    const problem =
      data.password && (await passwordProblem(data.password, namesOf(deps, { ...user, ...data })))
    return problem ? { password: problem } : undefined
  }

function passwordFieldFor(deps: Deps, actor: User, user: User | undefined): FormField<string | null> {
  const provider = singleSignOn(deps)
  // Your own password is changed only where the current one is asked for.
  if (provider?.only || user?.id === actor.id) return noPasswordField
  if (user) return otherPasswordField
  return provider ? optionalPasswordField : newPasswordField()
}

/** The form with which `actor` creates a user, or edits `user`. */
export function userForm(deps: Deps, actor: User, user?: User) {
  const { policy, users } = deps
  const roles = [...new Set([...policy.roles(), ...(user?.roles ?? [])])]
  const choices = roles.map((role) => ({ value: role, label: role, disabled: !users.mayGrant(actor, role) }))
  const password = passwordFieldFor(deps, actor, user)
  return recordForm(
    userStore,
    { ...userFields, roles: field.checkboxes({ choices }) },
    // A program may send the `version` that it has read, in place of the form's hidden state.
    { extra: { password, version: field.hidden() }, check: passwordIsNoName(deps) },
  )
}
