import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    Webhooks: 'Webhooks',
    'What was sent to other services, and what they answered.':
      'Was an andere Dienste gesendet wurde, und was sie geantwortet haben.',
    Event: 'Ereignis',
    Endpoint: 'Endpunkt',
    State: 'Zustand',
    Created: 'Angelegt',
    'Last error': 'Letzter Fehler',
    Message: 'Nachricht',
    Attempts: 'Versuche',
    'HTTP status': 'HTTP-Status',
    'Last attempt': 'Letzter Versuch',
    'Next attempt': 'Nächster Versuch',
    Waiting: 'Wartet',
    Delivered: 'Zugestellt',
    Failed: 'Fehlgeschlagen',
    'Send again': 'Erneut senden',
    'Each is sent now, with the id that it had.':
      'Jede Nachricht wird jetzt gesendet, mit ihrer bisherigen Kennung.',
    System: 'System',
    '{count, plural, one {The message is} other {# messages are}} on the way again.':
      '{count, plural, one {Die Nachricht ist} other {# Nachrichten sind}} erneut unterwegs.',
  },
})
