import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    Admin: 'Verwaltung',
    Overview: 'Übersicht',
    'Your roles open none of the pages here.': 'Ihre Rollen öffnen keine der Seiten hier.',
    Users: 'Benutzer',
    'Accounts, and who holds which role.': 'Konten und wer welche Rolle hat.',
    Roles: 'Rollen',
    'What each role may do, and which line of the policy says so.':
      'Was jede Rolle darf und welche Zeile der Richtlinie das festlegt.',
    'To change what a role may do, edit the policy file.':
      'Um die Rechte einer Rolle zu ändern, bearbeiten Sie die Richtliniendatei.',
    'Within a team': 'Innerhalb eines Teams',
    Permission: 'Berechtigung',
    Unused: 'Ungenutzt',
    Yes: 'Ja',
    No: 'Nein',
    Denied: 'Verboten',
    'Line {line}': 'Zeile {line}',
    'from {role}': 'von {role}',
    Data: 'Daten',
  },
})
