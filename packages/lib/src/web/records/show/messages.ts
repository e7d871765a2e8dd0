import { translations } from '../../../view/i18n/index.ts'

export const t = translations({
  de: {
    'There is no such entry.': 'Diesen Eintrag gibt es nicht.',
    Yes: 'Ja',
    No: 'Nein',
    Search: 'Suchen',
    Apply: 'Anwenden',
    'Show all': 'Alle anzeigen',
    Cancel: 'Abbrechen',
    Delete: 'Löschen',
    'Export as CSV': 'Als CSV exportieren',
    'Export as JSON': 'Als JSON exportieren',
    'Nothing matches.': 'Keine Treffer.',
    'There is nothing here yet.': 'Hier gibt es noch nichts.',
    '{count, plural, one {# entry} other {# entries}}': '{count, plural, one {# Eintrag} other {# Einträge}}',
    'More than {entries}': 'Mehr als {entries}',
    '{label}, from': '{label}, von',
    '{label}, until': '{label}, bis',
    '{label}, set': '{label}, gesetzt',
    'Select {title}': '{title} auswählen',
    'Select all on this page': 'Alle auf dieser Seite auswählen',

    'Select at least one entry.': 'Wählen Sie mindestens einen Eintrag aus.',
    'Select at most {count, number} entries.': 'Wählen Sie höchstens {count, number} Einträge aus.',
    'This cannot be undone.': 'Das lässt sich nicht rückgängig machen.',
    'Nothing was changed.': 'Es wurde nichts geändert.',
    '“{title}” was deleted.': '„{title}“ wurde gelöscht.',
    '{count, number} entries were deleted.': '{count, number} Einträge wurden gelöscht.',
    '{count, plural, one {# entry is} other {# entries are}} skipped: gone, or not open to this action.':
      '{count, plural, one {# Eintrag wird} other {# Einträge werden}} übersprungen: gelöscht oder für diese Aktion nicht geeignet.',
    'Entries in “{table}” still refer to this.': 'Einträge in „{table}“ verweisen noch darauf.',
    'These are deleted too:': 'Ebenfalls gelöscht werden:',
    'These stay, and lose their reference:': 'Diese bleiben und verlieren ihren Verweis:',
    'These still refer to it, so it cannot be deleted:':
      'Diese verweisen noch darauf und verhindern das Löschen:',

    'Type a name': 'Namen eingeben',
    'Add names, with ; between them': 'Namen hinzufügen, getrennt durch ;',
    'Add to {label}': 'Zu {label} hinzufügen',
    'Type one in full, such as: {near}': 'Geben Sie einen Eintrag vollständig ein, etwa: {near}',
    'Nothing is called “{name}”.': 'Kein Eintrag heißt „{name}“.',
    'One of these no longer exists. Check the others, and save again.':
      'Einen dieser Einträge gibt es nicht mehr. Prüfen Sie die anderen und speichern Sie erneut.',
    'Add at most {count, number} names at a time.':
      'Fügen Sie höchstens {count, number} Namen auf einmal hinzu.',
    'Remove {name}': '{name} entfernen',
    'Now: {name}': 'Bisher: {name}',
    'the present file': 'die bisherige Datei',
    'Someone has deleted this entry. Your input was not saved.':
      'Jemand hat diesen Eintrag gelöscht. Ihre Eingaben wurden nicht gespeichert.',
    'Someone else has changed this entry. Your changes are below, not yet saved: check them and save again.':
      'Jemand anderes hat diesen Eintrag geändert. Ihre Änderungen stehen unten und sind noch nicht gespeichert: Prüfen Sie sie und speichern Sie erneut.',
    'This was not kept. Give it again.': 'Das wurde nicht übernommen. Geben Sie es erneut an.',
    'This can no longer be changed. You had entered: {input}':
      'Das lässt sich nicht mehr ändern. Ihre Eingabe war: {input}',
    'What they saved': 'Was inzwischen gespeichert wurde',
    All: 'Alle',
    'Active filters': 'Aktive Filter',
    'Remove this filter': 'Diesen Filter entfernen',
    selected: 'ausgewählt',
    '“{title}” was updated.': '„{title}“ wurde aktualisiert.',
    '{count, number} entries were updated.': '{count, number} Einträge wurden aktualisiert.',
    '{actor} created “{title}” in {table}.': '{actor} hat „{title}“ in {table} angelegt.',
    '{actor} changed “{title}” in {table}.': '{actor} hat „{title}“ in {table} geändert.',
    '{actor} deleted “{title}” from {table}.': '{actor} hat „{title}“ aus {table} gelöscht.',
    'More filters': 'Weitere Filter',
    'Sort:': 'Sortieren:',
    'Are you sure?': 'Sind Sie sicher?',
    'This affects {count, plural, one {one entry} other {# entries}}:':
      'Das betrifft {count, plural, one {einen Eintrag} other {# Einträge}}:',
  },
})
