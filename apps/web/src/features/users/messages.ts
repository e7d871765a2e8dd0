import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    Users: 'Benutzer',
    'Search users': 'Benutzer suchen',
    '{count, plural, one {# user} other {# users}}': '{count, number} Benutzer',
    Username: 'Benutzername',
    Name: 'Name',
    Email: 'E-Mail',
    Roles: 'Rollen',
    Created: 'Angelegt',
    'Created {date}': 'Angelegt am {date}',
    Status: 'Status',
    Active: 'Aktiv',
    Disabled: 'Gesperrt',
    Password: 'Passwort',
    'New password': 'Neues Passwort',
    'Leave it empty to keep the password. A new one signs the user out everywhere.':
      'Leer lassen, um das Passwort zu behalten. Ein neues meldet den Benutzer überall ab.',
    'New user': 'Neuer Benutzer',
    'Create user': 'Benutzer anlegen',
    'This user is disabled, and cannot sign in.':
      'Dieser Benutzer ist gesperrt und kann sich nicht anmelden.',
    Enable: 'Entsperren',
    Disable: 'Sperren',
    'Enable…': 'Entsperren …',
    'Disable…': 'Sperren …',
    'Delete…': 'Löschen …',
    '{username} was created.': '{username} wurde angelegt.',
    '{username} was saved.': '{username} wurde gespeichert.',
    'Leave it empty for someone who uses single sign-on, or who will choose one by a link.':
      'Leer lassen für jemanden, der Single Sign-on nutzt oder es über einen Link selbst wählt.',
    'Confirm that it is you first.': 'Bestätigen Sie zuerst, dass Sie es sind.',
    'A new address or password takes a recent sign-in.':
      'Für eine neue Adresse oder ein neues Passwort müssen Sie sich vor Kurzem angemeldet haben.',
    'Confirm that it is you': 'Bestätigen Sie, dass Sie es sind',
    'You are acting as {username}, and only they can do this.':
      'Sie handeln als {username}, und das kann nur diese Person selbst tun.',
    'Add a second user': 'Einen zweiten Benutzer anlegen',
    'This cannot be undone.': 'Das lässt sich nicht rückgängig machen.',
    '{username} is your own account. Do you want to lock yourself out?':
      '{username} ist Ihr eigenes Konto. Wollen Sie sich selbst aussperren?',
    '{count, plural, one {{title} was} other {# users were}} disabled.':
      '{count, plural, one {{title} wurde} other {# Benutzer wurden}} deaktiviert.',
    '{count, plural, one {{title} was} other {# users were}} enabled.':
      '{count, plural, one {{title} wurde} other {# Benutzer wurden}} aktiviert.',
    '{count, plural, one {{title} was} other {# users were}} deleted.':
      '{count, plural, one {{title} wurde} other {# Benutzer wurden}} gelöscht.',
    '{actor} created the user {subject}.': '{actor} hat den Benutzer {subject} angelegt.',
    '{actor} changed the user {subject}.': '{actor} hat den Benutzer {subject} geändert.',
    '{actor} deleted the user {subject}.': '{actor} hat den Benutzer {subject} gelöscht.',
    '{actor} set a new password for {subject}.': '{actor} hat ein neues Passwort für {subject} gesetzt.',
    '{actor} gave {subject} the role {role}.': '{actor} hat {subject} die Rolle {role} gegeben.',
    'A disabled user is signed out, and keeps their data.':
      'Deaktivierte Benutzer werden abgemeldet und behalten ihre Daten.',
  },
})
