import { translations } from '../../view/i18n/index.ts'

export const t = translations({
  de: {
    Edit: 'Bearbeiten',
    Delete: 'Löschen',
    'New entry': 'Neuer Eintrag',
    'Edit {title}': '{title} bearbeiten',
    'Saved.': 'Gespeichert.',
    '{actor} chose “{action}” for “{title}” in {table}.':
      '{actor} hat „{action}“ für „{title}“ in {table} gewählt.',
    '{actor} exported {table}.': '{actor} hat {table} exportiert.',
  },
})
