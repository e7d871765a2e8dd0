import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    'An administrator reset how you sign in. Your account has no authenticator or passkey now.':
      'Die Administration hat Ihre Anmeldeverfahren zurückgesetzt. Ihr Konto hat jetzt weder Authenticator noch Passkey.',
    'Nothing was changed yet. Confirm that it is you, then try again.':
      'Noch wurde nichts geändert. Bestätigen Sie, dass Sie es sind, und versuchen Sie es dann erneut.',
    Password: 'Passwort',
    'The password is wrong.': 'Das Passwort ist falsch.',
    'Confirm that it is you': 'Bestätigen Sie, dass Sie es sind',
    'Sign in again as {username} to make this change.':
      'Melden Sie sich für diese Änderung erneut als {username} an.',
    Confirm: 'Bestätigen',
    'Type {username} to confirm': 'Geben Sie zur Bestätigung {username} ein',
    'That is not your username.': 'Das ist nicht Ihr Benutzername.',
    'Your account was deleted.': 'Ihr Konto wurde gelöscht.',
    'Delete account': 'Konto löschen',
    'Your account and all that belongs to it will be gone for good.':
      'Ihr Konto und alles, was dazugehört, wird endgültig gelöscht.',
    Cancel: 'Abbrechen',
    '{browser} on {system}': '{browser} auf {system}',
    'Unknown device': 'Unbekanntes Gerät',
    Devices: 'Geräte',
    'This device': 'Dieses Gerät',
    'Last used {when}': 'Zuletzt benutzt: {when}',
    'End session': 'Sitzung beenden',
    '{count, plural, one {End the other session} other {End all # other sessions}}':
      '{count, plural, one {Die andere Sitzung beenden} other {Alle # anderen Sitzungen beenden}}',
    '{count, plural, =0 {That session had ended already.} one {The session was ended.} other {# sessions were ended.}}':
      '{count, plural, =0 {Diese Sitzung war schon beendet.} one {Die Sitzung wurde beendet.} other {# Sitzungen wurden beendet.}}',
    'New email address': 'Neue E-Mail-Adresse',
    'This server sends no mail. Ask an administrator to change your address.':
      'Dieser Server versendet keine E-Mails. Bitten Sie die Administration, Ihre Adresse zu ändern.',
    'That is your address already.': 'Das ist bereits Ihre Adresse.',
    'Confirm your new address': 'Bestätigen Sie Ihre neue Adresse',
    'A mail is on its way to {email}. Your address changes when you open its link.':
      'Eine E-Mail an {email} ist unterwegs. Ihre Adresse ändert sich, wenn Sie den Link darin öffnen.',
    'This link has expired, was used, or is for another account.':
      'Dieser Link ist abgelaufen, wurde schon benutzt oder gilt für ein anderes Konto.',
    'Your address will be {email}.': 'Ihre Adresse wird {email}.',
    'Use this address': 'Diese Adresse verwenden',
    'Your address was changed.': 'Ihre Adresse wurde geändert.',
    'Change email': 'E-Mail ändern',
    'The new address gets a link to confirm it.': 'Die neue Adresse erhält einen Link zur Bestätigung.',
    'Send link': 'Link senden',
    'Confirm that this is the new address of your account {username}.':
      'Bestätigen Sie, dass dies die neue Adresse Ihres Kontos {username} ist.',
    'The link works for an hour. If you did not ask for it, ignore this mail.':
      'Der Link gilt eine Stunde. Wenn Sie ihn nicht angefordert haben, ignorieren Sie diese E-Mail.',
    'Someone asked to use this address for another account. It has one already, so nothing was changed.':
      'Jemand wollte diese Adresse für ein anderes Konto verwenden. Sie gehört bereits zu einem Konto, daher wurde nichts geändert.',
    Account: 'Konto',
    'Your account {username} has changed': 'Ihr Konto {username} wurde geändert',
    'If you did not expect this, tell an administrator at once.':
      'Wenn Sie das nicht erwartet haben, wenden Sie sich sofort an die Administration.',
    'A new password was set for your account.': 'Für Ihr Konto wurde ein neues Passwort gesetzt.',
    'The address of your account is now {email}.': 'Die Adresse Ihres Kontos ist jetzt {email}.',
    'This address was removed from your account.': 'Diese Adresse wurde aus Ihrem Konto entfernt.',
    Language: 'Sprache',
    'Your profile was saved.': 'Ihr Profil wurde gespeichert.',
    'You are signed in as {username}.': 'Sie sind als {username} angemeldet.',
    Profile: 'Profil',
    'Save profile': 'Profil speichern',
    'Signing in': 'Anmeldung',
    Email: 'E-Mail',
    'No address': 'Keine Adresse',
    'A new one signs out your other devices.': 'Ein neues meldet Ihre anderen Geräte ab.',
    'Change password': 'Passwort ändern',
    'Delete account…': 'Konto löschen …',
    'Current password': 'Aktuelles Passwort',
    'New password': 'Neues Passwort',
    'Your password was changed, and your other devices are signed out.':
      'Ihr Passwort wurde geändert, und Ihre anderen Geräte sind abgemeldet.',
    'Set a password': 'Passwort festlegen',
    'You have none.': 'Sie haben keines.',
    'If you cannot, ask an administrator for a link.':
      'Wenn das nicht geht, bitten Sie die Administration um einen Link.',
    '{subject} asked for a new email address.': '{subject} hat eine neue E-Mail-Adresse angefordert.',
    '{actor} removed the second factors of {subject}.':
      '{actor} hat die zweiten Faktoren von {subject} entfernt.',
  },
})
