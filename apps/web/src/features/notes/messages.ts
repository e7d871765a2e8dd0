import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    Notes: 'Notizen',
    'Only you can see them.': 'Nur Sie können sie sehen.',
    'Search notes': 'Notizen durchsuchen',
    'No note matches “{q}”.': 'Keine Notiz passt zu „{q}“.',
    'You have no notes yet.': 'Sie haben noch keine Notizen.',
    '{count, plural, one {# note} other {# notes}}': '{count, plural, one {# Notiz} other {# Notizen}}',
    'New note': 'Neue Notiz',
    'Edit note': 'Notiz bearbeiten',
    Title: 'Titel',
    Text: 'Text',
    Attachment: 'Anhang',
    'Remove the current attachment': 'Bisherigen Anhang entfernen',
    'Delete…': 'Löschen …',
    'Delete this note for good': 'Diese Notiz endgültig löschen',
    'Note saved.': 'Notiz gespeichert.',
    'Note deleted.': 'Notiz gelöscht.',
    Export: 'Exportieren',
    'Exporting…': 'Export läuft …',
    'Check again': 'Erneut prüfen',
    'Download the last export': 'Letzten Export herunterladen',
    'The export failed. Try again.': 'Der Export ist fehlgeschlagen. Versuchen Sie es erneut.',
    'Your export is ready.': 'Ihr Export ist fertig.',
  },
})
