import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    'Audit log': 'Protokoll',
    'Sign-ins and changes: who, what, when and from where.':
      'Anmeldungen und Änderungen: wer, was, wann und von wo.',
    When: 'Wann',
    Who: 'Wer',
    Action: 'Aktion',
    Subject: 'Betrifft',
    Source: 'Herkunft',
    Details: 'Einzelheiten',
  },
})
