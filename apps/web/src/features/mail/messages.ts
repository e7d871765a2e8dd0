import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    Inbox: 'Posteingang',
    'In development, mail lands here instead of being sent.':
      'In der Entwicklung landen E-Mails hier, statt versendet zu werden.',
    'MAIL_URL is set, so new mail goes to that server.':
      'MAIL_URL ist gesetzt, daher gehen neue E-Mails an diesen Server.',
    'No mail yet.': 'Noch keine E-Mails.',
    'Delete all': 'Alle löschen',
    Subject: 'Betreff',
    '(no subject)': '(kein Betreff)',
    To: 'An',
    Sent: 'Gesendet',
    'From {from} to {to}': 'Von {from} an {to}',
    'Text part': 'Textfassung',
    'HTML part': 'HTML-Fassung',
    'Test mail': 'Test-E-Mail',
    'Mail works. The button should lead to the app.':
      'Der Versand funktioniert. Die Schaltfläche sollte zur Anwendung führen.',
    'Open the app': 'Anwendung öffnen',
    'Set MAIL_URL and MAIL_FROM, so that the app can send mail':
      'MAIL_URL und MAIL_FROM setzen, damit die App E-Mails senden kann',
  },
})
