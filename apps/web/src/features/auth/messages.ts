import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    'Sign in': 'Anmelden',
    'Sign out': 'Abmelden',
    'Username or email': 'Benutzername oder E-Mail',
    Password: 'Passwort',
    'Sign me out when I close the browser': 'Beim Schließen des Browsers abmelden',
    'The username or password is wrong.': 'Der Benutzername oder das Passwort ist falsch.',
    'You are signed out.': 'Sie sind abgemeldet.',
    'There is no account yet. To create the first, open the link that the server printed when it started.':
      'Es gibt noch kein Konto. Öffnen Sie den Link, den der Server beim Start ausgegeben hat, um das erste anzulegen.',
    'This set-up link is not valid, or an account exists already.':
      'Dieser Einrichtungslink ist ungültig, oder es gibt bereits ein Konto.',
    'Create the first account': 'Das erste Konto anlegen',
    'This account has full access, and can add the others.': 'Es darf alles und kann weitere Konten anlegen.',
    'Create account': 'Konto anlegen',
    'Your account is ready.': 'Ihr Konto ist bereit.',
    'Everybody signs in through single sign-on here.': 'Hier melden sich alle über Single Sign-on an.',
    '{subject} signed in.': '{subject} hat sich angemeldet.',
    'A sign-in as {subject} failed.': 'Eine Anmeldung als {subject} ist fehlgeschlagen.',
    'A sign-in failed.': 'Eine Anmeldung ist fehlgeschlagen.',
    '{subject} signed out.': '{subject} hat sich abgemeldet.',
    '{actor} signed {subject} out.': '{actor} hat {subject} abgemeldet.',
    '{actor} signed everybody out.': '{actor} hat alle abgemeldet.',
    'This link no longer works': 'Dieser Link funktioniert nicht mehr',
  },
})
