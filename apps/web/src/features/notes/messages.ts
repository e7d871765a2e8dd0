import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    Notes: 'Notizen',
    'Only you can see them.': 'Nur Sie können sie sehen.',
    'You have no notes yet.': 'Sie haben noch keine Notizen.',
    'New note': 'Neue Notiz',
    'Edit note': 'Notiz bearbeiten',
    Title: 'Titel',
    Text: 'Text',
    Attachment: 'Anhang',
    Created: 'Angelegt',
    'Delete…': 'Löschen …',
    'Note saved.': 'Notiz gespeichert.',
    Export: 'Exportieren',
    'Exporting…': 'Export läuft …',
    'Reload the page to see how far it is.': 'Laden Sie die Seite neu, um den Stand zu sehen.',
    'Download the last export': 'Letzten Export herunterladen',
    'The export failed. Try again.': 'Der Export ist fehlgeschlagen. Versuchen Sie es erneut.',
    'Your export is ready.': 'Ihr Export ist fertig.',
    'Your notes': 'Ihre Notizen',
    'Latest notes': 'Neueste Notizen',
  },
})
