import { translations } from '../../view/i18n/index.ts'

export const t = translations({
  de: {
    'Your session has ended. Sign in again, and you get back what you had entered.':
      'Ihre Sitzung ist beendet. Melden Sie sich erneut an, dann erhalten Sie Ihre Eingaben zurück.',
    'Your session has ended. Sign in again.': 'Ihre Sitzung ist beendet. Melden Sie sich erneut an.',
    'Another user has signed in since this form was opened. Nothing was saved.':
      'Seit dieses Formular geöffnet wurde, hat sich ein anderer Benutzer angemeldet. Es wurde nichts gespeichert.',
    'Open the form again': 'Formular erneut öffnen',
    'Sign in, and then try again.': 'Melden Sie sich an und versuchen Sie es dann erneut.',
  },
})
