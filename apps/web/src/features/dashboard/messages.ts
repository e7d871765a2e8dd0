import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    Dashboard: 'Übersicht',
    'Welcome, {name}.': 'Willkommen, {name}.',
    'Your roles': 'Ihre Rollen',
    'Your permissions': 'Ihre Berechtigungen',
    Toasts: 'Meldungen',
    'One call on the server, for htmx, full pages and redirects.':
      'Ein Aufruf auf dem Server, für htmx, ganze Seiten und Weiterleitungen.',
    'Hello from the server.': 'Grüße vom Server.',
    Success: 'Erfolg',
    Info: 'Hinweis',
    Warning: 'Warnung',
    Error: 'Fehler',
    'Partial pages': 'Teilseiten',
    'The handler of this page can also send just one part of it.':
      'Der Handler dieser Seite kann auch nur einen Teil von ihr senden.',
    'Ask for the time': 'Uhrzeit abfragen',
  },
})
