import { translations } from '../../view/i18n/index.ts'

export const t = translations({
  de: {
    'Your session has ended. Sign in again, and you get back what you had entered.':
      'Ihre Sitzung ist beendet. Melden Sie sich erneut an, dann erhalten Sie Ihre Eingaben zurück.',
    'Your session has ended. Sign in again.': 'Ihre Sitzung ist beendet. Melden Sie sich erneut an.',
    'Sign in, and then try again.': 'Melden Sie sich an und versuchen Sie es dann erneut.',
  },
})
