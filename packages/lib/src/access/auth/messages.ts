import { translations } from '../../view/i18n/index.ts'

export const t = translations({
  de: {
    'Use at least {min} characters for the password.': 'Das Passwort braucht mindestens {min} Zeichen.',
    'Use at most {max} characters for the password.': 'Das Passwort darf höchstens {max} Zeichen haben.',
    'That password is too easy to guess. Try a few unrelated words.':
      'Dieses Passwort ist zu leicht zu erraten. Versuchen Sie es mit einigen zufälligen Wörtern.',
  },
})
