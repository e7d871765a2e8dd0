import { passwordLength, passwordProblem } from '../../access/auth/index.ts'
import type { Text } from '../../base/scope.ts'
import { type FormField, field } from '../../web/forms/index.ts'
import { t } from './messages.ts'
import { emailProblem, longest, nameProblem, usernameProblem } from './rules.ts'

/** The fields that describe a user. They check for themselves, so a form tells all faults at once. */
export const userFields: {
  username: FormField<string>
  name: FormField<string | null>
  email: FormField<string | null>
} = {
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
export const emailField = (label: Text = () => t('Email')): FormField<string> =>
  field.email({ label, required: true, maxLength: longest.email, check: emailProblem })

const newPassword = {
  check: (password: string) => passwordProblem(password),
  attributes: { autocomplete: 'new-password', minlength: passwordLength.min },
} as const

/** A password that someone chooses. */
export const newPasswordField = (label: Text = () => t('Password')): FormField<string> =>
  field.password({
    ...newPassword,
    label,
    help: () => t('At least {min} characters.', { min: passwordLength.min }),
    required: true,
  })

/** One that may be left blank. `help` says what happens then. */
export const optionalPasswordField = (label: Text, help: Text): FormField<string | null> =>
  field.password({ ...newPassword, label, help })
