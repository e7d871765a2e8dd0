import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    Dashboard: 'Dashboard',
    'Welcome, {name}.': 'Willkommen, {name}.',
    Roles: 'Rollen',
    Permissions: 'Berechtigungen',
    Everything: 'Alles',
    'Your access': 'Ihr Zugriff',
  },
})
