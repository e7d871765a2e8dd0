import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    'Welcome to {name}': 'Willkommen bei {name}',
    'Sign-in, roles, forms and a database are in place. The rest is yours to build.':
      'Anmeldung, Rollen, Formulare und Datenbank stehen bereit. Den Rest bauen Sie.',
    'Sign in': 'Anmelden',
    'Open the dashboard': 'Zum Dashboard',
    'Safe by default': 'Von Haus aus sicher',
    'Every route says who may reach it, and one file says what each role may do.':
      'Jede Route nennt, wer sie erreichen darf, und eine Datei legt fest, was jede Rolle darf.',
    'Rendered on the server': 'Auf dem Server gerendert',
    'Typed HTML that works without JavaScript, and feels instant with it.':
      'Typisiertes HTML, das ohne JavaScript funktioniert und mit JavaScript sofort reagiert.',
    'One schema': 'Ein Schema',
    'Start on SQLite, and move to PostgreSQL with one setting.':
      'Beginnen Sie mit SQLite und wechseln Sie mit einer Einstellung zu PostgreSQL.',
  },
})
