import { newPasswordField, optionalPasswordField, singleSignOn, userFields } from '@hagg/lib/accounts'
import type { User } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import { type FormField, field } from '@hagg/lib/forms'
import { recordForm } from '@hagg/lib/records'
import { t } from './messages.ts'
import { userStore } from './store.ts'

export const firstPasswordField = optionalPasswordField(
  () => t('Password'),
  () => t('Leave it empty for someone who uses single sign-on, or who will choose one by a link.'),
)

const otherPasswordField = optionalPasswordField(
  () => t('New password'),
  () => t('Leave it empty to keep the password. A new one signs the user out everywhere.'),
)

const noPasswordField: FormField<null> = { ...field.hidden({ widget: () => null }), read: async () => null }

type Names = Parameters<Deps['users']['passwordProblem']>[1]

/** A form's check that its password does not just repeat a name: of the app, of `user`, or in the form. */
export const passwordIsNoName =
  ({ users }: Deps, user?: Names) =>
  async (data: Names & { password: string | null }): Promise<{ password: string } | undefined> => {
    const problem = data.password && (await users.passwordProblem(data.password, { ...user, ...data }))
    return problem ? { password: problem } : undefined
  }

function passwordFieldFor(deps: Deps, actor: User, user: User | undefined): FormField<string | null> {
  const provider = singleSignOn(deps)
  // Your own password is changed only where the current one is asked for.
  if (provider?.only || user?.id === actor.id) return noPasswordField
  if (user) return otherPasswordField
  return provider ? firstPasswordField : newPasswordField()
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
