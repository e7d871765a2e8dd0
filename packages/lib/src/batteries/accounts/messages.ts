import { translations } from '../../view/i18n/index.ts'

export const t = translations({
  de: {
    Username: 'Benutzername',
    Name: 'Name',
    Email: 'E-Mail',
    Password: 'Passwort',
    'At least {min} characters.': 'Mindestens {min} Zeichen.',
    'A username has up to {max} letters, digits, dots, hyphens and underscores, and does not start with a dot or a hyphen.':
      'Ein Benutzername hat bis zu {max} Buchstaben, Ziffern, Punkte, Binde- und Unterstriche und beginnt nicht mit Punkt oder Bindestrich.',
    '“{email}” is not an email address.': '„{email}“ ist keine E-Mail-Adresse.',
    'A name is one line of up to {max} characters, without tabs or control characters.':
      'Ein Name ist eine Zeile mit bis zu {max} Zeichen, ohne Tabulatoren und Steuerzeichen.',
    'The username “{username}” is taken.': 'Der Benutzername „{username}“ ist vergeben.',
    'Another user has the address “{email}”.': 'Ein anderer Benutzer hat die Adresse „{email}“.',
    'There is no role “{role}”. The roles are: {known}.':
      'Die Rolle „{role}“ gibt es nicht. Die Rollen sind: {known}.',
    'You cannot change a user who has rights that you lack, or give such rights.':
      'Sie können niemanden ändern, der Rechte hat, die Ihnen fehlen, und solche Rechte nicht vergeben.',
    'This is the last superuser. Make someone else a superuser first.':
      'Dies ist der letzte Superuser. Machen Sie zuerst jemand anderen zum Superuser.',
    'Someone else has changed this user meanwhile.':
      'Jemand anderes hat diesen Benutzer inzwischen geändert.',
    'Rows in “{table}” still belong to this user. Disable the user instead.':
      'Einträge in „{table}“ gehören noch diesem Benutzer. Sperren Sie ihn stattdessen.',
    'Your account has just changed. Sign in again.':
      'Ihr Konto wurde gerade geändert. Melden Sie sich erneut an.',
    'To come back, link single sign-on on your account page before you sign out.':
      'Verknüpfen Sie vor dem Abmelden Single Sign-on auf Ihrer Kontoseite, damit Sie sich wieder anmelden können.',
  },
})
