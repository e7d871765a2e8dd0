import { translations } from '../../view/i18n/index.ts'

export const t = translations({
  de: {
    Edit: 'Bearbeiten',
    Delete: 'Löschen',
    'New entry': 'Neuer Eintrag',
    'Edit {title}': '{title} bearbeiten',
    'Saved.': 'Gespeichert.',
  },
})
