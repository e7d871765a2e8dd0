import { translations } from '../../../view/i18n/index.ts'

export const t = translations({
  de: {
    Yes: 'Ja',
    No: 'Nein',
    Search: 'Suchen',
    Apply: 'Anwenden',
    Cancel: 'Abbrechen',
    Edit: 'Bearbeiten',
    Delete: 'Löschen',
    'New entry': 'Neuer Eintrag',
    'Edit {title}': '{title} bearbeiten',
    'Saved.': 'Gespeichert.',
    'Export as CSV': 'Als CSV exportieren',
    'Nothing matches.': 'Keine Treffer.',
    'There is nothing here yet.': 'Hier gibt es noch nichts.',
    '{count, plural, one {# entry} other {# entries}}': '{count, plural, one {# Eintrag} other {# Einträge}}',
    '{label}, from': '{label}, von',
    '{label}, until': '{label}, bis',
    '{label}, set': '{label}, gesetzt',
    'Select {title}': '{title} auswählen',
    'Select all on this page': 'Alle auf dieser Seite auswählen',
    'With the selected:': 'Mit der Auswahl:',
    'Select at least one entry.': 'Wählen Sie mindestens einen Eintrag aus.',
    'Select at most {count, number} entries.': 'Wählen Sie höchstens {count, number} Einträge aus.',
    'This cannot be undone.': 'Das lässt sich nicht rückgängig machen.',
    'Nothing was changed.': 'Es wurde nichts geändert.',
    '{action}: done for {count, plural, one {# entry} other {# entries}}.':
      '{action}: für {count, plural, one {# Eintrag} other {# Einträge}} erledigt.',
    '{count, plural, one {# entry is} other {# entries are}} skipped: gone, or not open to this action.':
      '{count, plural, one {# Eintrag wird} other {# Einträge werden}} übersprungen: gelöscht oder für diese Aktion nicht geeignet.',
    'Entries in “{table}” still refer to this.': 'Einträge in „{table}“ verweisen noch darauf.',
    'Type a name': 'Namen eingeben',
    'Type one in full, such as: {near}': 'Geben Sie einen Eintrag vollständig ein, etwa: {near}',
    'Nothing has this name.': 'Kein Eintrag hat diesen Namen.',
    'This is not valid JSON.': 'Das ist kein gültiges JSON.',
    'Someone has deleted this entry. Your input was not saved.':
      'Jemand hat diesen Eintrag gelöscht. Ihre Eingaben wurden nicht gespeichert.',
    'Someone else has changed this entry. Your changes are below, not yet saved: check them and save again.':
      'Jemand anderes hat diesen Eintrag geändert. Ihre Änderungen stehen unten und sind noch nicht gespeichert: Prüfen Sie sie und speichern Sie erneut.',
    'What they saved': 'Was inzwischen gespeichert wurde',
  },
})
