import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    'Skip to the content': 'Zum Inhalt springen',
    Menu: 'Menü',
    Main: 'Hauptmenü',
    Light: 'Hell',
    Dark: 'Dunkel',
    System: 'System',
    'Go to the home page': 'Zur Startseite',
    'Request {id}': 'Anfrage {id}',
    'Go back': 'Zurück',
    Development: 'Entwicklung',
    'You are here': 'Sie sind hier',
    'Your menu': 'Ihr Menü',
    Preferences: 'Einstellungen',
  },
})
