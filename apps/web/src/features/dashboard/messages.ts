import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    Dashboard: 'Dashboard',
    'Welcome, {name}.': 'Willkommen, {name}.',
    Roles: 'Rollen',
    Permissions: 'Berechtigungen',
    Everything: 'Alles',
    'Your access': 'Ihr Zugriff',
    'First steps': 'Erste Schritte',
    Done: 'Erledigt',
    'To do': 'Offen',
    'Hide these': 'Ausblenden',
    'more than': 'mehr als',
    'Show all': 'Alle anzeigen',
    'This cannot be shown just now.': 'Das lässt sich gerade nicht anzeigen.',
  },
})
