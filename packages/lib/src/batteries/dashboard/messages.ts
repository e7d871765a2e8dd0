import { translations } from '../../view/i18n/index.ts'

export const t = translations({
  de: {
    'more than': 'mehr als',
    'Show all': 'Alle anzeigen',
    'This cannot be shown just now.': 'Das lässt sich gerade nicht anzeigen.',
    'First steps': 'Erste Schritte',
    Done: 'Erledigt',
    'To do': 'Offen',
    'Hide these': 'Ausblenden',
  },
})
