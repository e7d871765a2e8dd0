import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    'New password': 'Neues Passwort',
    'This link has expired or was used. Ask for a new one.':
      'Dieser Link ist abgelaufen oder wurde schon benutzt. Fordern Sie einen neuen an.',
    'Your new password is set.': 'Ihr neues Passwort ist gesetzt.',
    'Choose a password': 'Passwort wählen',
    'It is for {username}, and signs out all devices.': 'Es gilt für {username} und meldet alle Geräte ab.',
    'Set password': 'Passwort setzen',
    'Forgot your password?': 'Passwort vergessen?',
    'With this link you set a new password for your account {username}.':
      'Mit diesem Link setzen Sie ein neues Passwort für Ihr Konto {username}.',
    'It works once and expires {when}. If you did not ask for it, ignore this mail.':
      'Er gilt einmal und läuft {when} ab. Wenn Sie ihn nicht angefordert haben, ignorieren Sie diese E-Mail.',
    'Username or email': 'Benutzername oder E-Mail',
    'This server sends no mail. Ask an administrator for a link.':
      'Dieser Server versendet keine E-Mails. Bitten Sie die Administration um einen Link.',
    'Check your mail': 'Sehen Sie in Ihr Postfach',
    'If there is such an account and it has an email address, a link is on its way.':
      'Wenn es dieses Konto gibt und es eine E-Mail-Adresse hat, ist ein Link unterwegs.',
    'Back to signing in': 'Zurück zur Anmeldung',
    'We will email you a link to set a new one, or your first.':
      'Sie erhalten einen Link, um ein neues zu wählen, auch wenn Sie noch keines hatten.',
    'Send link': 'Link senden',
    'Get a new link': 'Neuen Link anfordern',
    'This link has expired or was used. Ask an administrator for a new one.':
      'Dieser Link ist abgelaufen oder wurde schon benutzt. Bitten Sie die Administration um einen neuen.',
    'A link to set a password was made for {subject}.':
      'Für {subject} wurde ein Link zum Setzen eines Passworts erstellt.',
  },
})
