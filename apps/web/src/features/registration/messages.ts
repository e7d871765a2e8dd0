import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    Roles: 'Rollen',
    'An invitation is on its way to {email}.': 'Eine Einladung an {email} ist unterwegs.',
    'The invitation was revoked.': 'Die Einladung wurde zurückgezogen.',
    Invitations: 'Einladungen',
    'Links with which people create their own account.':
      'Links, mit denen Personen ihr Konto selbst anlegen.',
    'Give this link to {email}. You will not see it again.':
      'Geben Sie diesen Link an {email} weiter. Er wird nur jetzt angezeigt.',
    'Invite someone': 'Jemanden einladen',
    Invite: 'Einladen',
    'No pending invitations.': 'Keine Einladung ist offen.',
    '{count, plural, one {# invitation} other {# invitations}}':
      '{count, plural, one {# Einladung} other {# Einladungen}}',
    'From {inviter} · expires {when}': 'Von {inviter} · läuft {when} ab',
    'Revoke the invitation of {email}': 'Einladung von {email} zurückziehen',
    Revoke: 'Zurückziehen',
    'This link has expired, was used or was withdrawn. Ask for a new one.':
      'Dieser Link ist abgelaufen, wurde schon benutzt oder zurückgezogen. Fordern Sie einen neuen an.',
    'Your account is ready.': 'Ihr Konto ist bereit.',
    'Create your account': 'Ihr Konto anlegen',
    'Its address will be {email}.': 'Seine Adresse wird {email}.',
    'Create account': 'Konto anlegen',
    'Create an account': 'Konto anlegen',
    'You cannot make or change an invitation with rights that you lack.':
      'Sie können keine Einladung mit Rechten anlegen oder ändern, die Ihnen fehlen.',
    'There is no role “{role}”. The roles are: {known}.':
      'Die Rolle „{role}“ gibt es nicht. Die Rollen sind: {known}.',
    '{email} has an account already.': '{email} hat bereits ein Konto.',
    'You are invited to {app}': 'Einladung zu {app}',
    'Choose a username and a password, and your account at {app} is ready.':
      'Wählen Sie einen Benutzernamen und ein Passwort, und Ihr Konto bei {app} ist bereit.',
    'The link works once and expires {when}.': 'Der Link gilt einmal und läuft {when} ab.',
    'Registration is closed. To invite people, set REGISTRATION=invite.':
      'Die Registrierung ist geschlossen. Setzen Sie REGISTRATION=invite, um Personen einzuladen.',
    'This invitation was accepted or revoked meanwhile.':
      'Diese Einladung wurde inzwischen angenommen oder zurückgezogen.',
    'You cannot create an account here. Ask an administrator for one.':
      'Sie können hier kein Konto anlegen. Bitten Sie die Administration um eines.',
    'Check your mail': 'Sehen Sie in Ihr Postfach',
    'A mail is on its way, and says how to go on.':
      'Eine E-Mail ist unterwegs und erklärt, wie es weitergeht.',
    'Back to signing in': 'Zurück zur Anmeldung',
    'First you get a link to confirm your address.':
      'Zuerst erhalten Sie einen Link, um Ihre Adresse zu bestätigen.',
    'Send link': 'Link senden',
    'Choose a username and a password, and your account is ready.':
      'Wählen Sie einen Benutzernamen und ein Passwort, und Ihr Konto ist bereit.',
    'The link works for an hour. If you did not ask for it, ignore this mail.':
      'Der Link gilt eine Stunde. Wenn Sie ihn nicht angefordert haben, ignorieren Sie diese E-Mail.',
    'Someone asked for an account with this address. You have one already, and nothing was changed.':
      'Jemand wollte mit dieser Adresse ein Konto anlegen. Sie haben bereits eines, und es wurde nichts geändert.',
    'Sign in': 'Anmelden',
    'Sign in with your organisation’s account, and yours at {app} is ready.':
      'Melden Sie sich mit dem Konto Ihrer Organisation an, und Ihr Konto bei {app} ist bereit.',
    '{actor} invited {subject}.': '{actor} hat {subject} eingeladen.',
    '{actor} revoked the invitation of {subject}.': '{actor} hat die Einladung von {subject} widerrufen.',
  },
})
