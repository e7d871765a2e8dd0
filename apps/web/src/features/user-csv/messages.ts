import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    Import: 'Importieren',
    Export: 'Exportieren',
    'Import users': 'Benutzer importieren',
    'From a spreadsheet, Google Workspace, Entra or Okta. You see a preview first.':
      'Aus einer Tabelle, Google Workspace, Entra oder Okta. Sie sehen zuerst eine Vorschau.',
    'CSV file': 'CSV-Datei',
    'Up to {size} and {rows, number} rows.': 'Bis zu {size} und {rows, number} Zeilen.',
    'Also change existing users': 'Auch vorhandene Benutzer ändern',
    'Tick “Also change existing users”.': 'Wählen Sie „Auch vorhandene Benutzer ändern“.',
    Preview: 'Vorschau',
    'Choose a file of at most {rows, number} rows and {columns, number} columns.':
      'Wählen Sie eine Datei mit höchstens {rows, number} Zeilen und {columns, number} Spalten.',
    'Choose a CSV file with headings and at most {rows, number} rows. {reason}':
      'Wählen Sie eine CSV-Datei mit Überschriften und höchstens {rows, number} Zeilen. {reason}',
    'Preview of the import': 'Vorschau des Imports',
    'Nothing is saved until you confirm.': 'Gespeichert wird erst, wenn Sie bestätigen.',
    'Mend the file or the choices below first.': 'Berichtigen Sie zuerst die Datei oder die Auswahl unten.',
    'Worth a look': 'Bitte beachten',
    Columns: 'Spalten',
    Username: 'Benutzername',
    Email: 'E-Mail',
    Name: 'Name',
    'First name': 'Vorname',
    'Last name': 'Nachname',
    Roles: 'Rollen',
    Status: 'Status',
    'Disabled (yes or no)': 'Gesperrt (ja oder nein)',
    'Active (yes or no)': 'Aktiv (ja oder nein)',
    'Do not import': 'Nicht importieren',
    'Choose…': 'Auswählen …',
    '(empty)': '(leer)',
    'Passwords are never imported.': 'Passwörter werden nie importiert.',
    '{count, plural, one {# column is} other {# columns are}} not imported':
      '{count, plural, one {# Spalte wird} other {# Spalten werden}} nicht importiert',
    'Preview again': 'Vorschau erneuern',
    '{added, number} new, {changed, number} changed, {unchanged, number} unchanged':
      '{added, number} neu, {changed, number} geändert, {unchanged, number} unverändert',
    'New users': 'Neue Benutzer',
    'Changed users': 'Geänderte Benutzer',
    'the first {count}': 'die ersten {count}',
    '(removed)': '(entfernt)',
    Active: 'Aktiv',
    Disabled: 'Gesperrt',
    'Confirm import': 'Import bestätigen',
    'Choose another file': 'Andere Datei wählen',
    'The import is done: {added, number} new, {changed, number} changed.':
      'Der Import ist fertig: {added, number} neu, {changed, number} geändert.',
    'This preview is damaged. Choose the file again.':
      'Diese Vorschau ist beschädigt. Wählen Sie die Datei noch einmal.',
    'Nothing was imported, since the preview has changed. Check it again.':
      'Es wurde nichts importiert, weil sich die Vorschau geändert hat. Prüfen Sie sie noch einmal.',
    'Nothing was imported. Line {line}: {reason}': 'Es wurde nichts importiert. Zeile {line}: {reason}',
    'Nothing was imported. One of these users was added meanwhile: try again.':
      'Es wurde nichts importiert. Einer dieser Benutzer wurde inzwischen angelegt: Versuchen Sie es noch einmal.',
    'The user was deleted meanwhile.': 'Der Benutzer wurde inzwischen gelöscht.',
    'line {list}': 'Zeile {list}',
    'lines {list}': 'Zeilen {list}',
    'lines {list} and {more, number} more ({count, number} rows)':
      'Zeilen {list} und {more, number} weitere ({count, number} Zeilen)',
    'More of the same kind.': 'Weitere derselben Art.',
    'This is not UTF-8, so it was read as Windows-1252. Save the file as UTF-8.':
      'Das ist kein UTF-8 und wurde als Windows-1252 gelesen. Speichern Sie die Datei als UTF-8.',
    'The example row of the template is skipped.': 'Die Beispielzeile der Vorlage wird übersprungen.',
    'The username is taken, so this user is {username}.':
      'Der Benutzername ist vergeben, daher heißt dieser Benutzer {username}.',
    'The column {heading} is not known, and looks as if it mattered.':
      'Die Spalte {heading} ist unbekannt und scheint wichtig zu sein.',
    'No column is known to hold a username or an email address.':
      'Keine Spalte ist als Benutzername oder E-Mail-Adresse erkannt.',
    'A cell is missing or without a heading. Put quotes around a cell that holds a separator.':
      'Eine Zelle fehlt oder hat keine Überschrift. Setzen Sie Zellen mit einem Trennzeichen in Anführungszeichen.',
    'The columns {first} and {other} disagree.': 'Die Spalten {first} und {other} widersprechen sich.',
    '{heading} is yes or no, not {value}.': '{heading} ist ja oder nein, nicht {value}.',
    '{heading} is a word such as active or suspended, not {value}.':
      '{heading} ist ein Wort wie aktiv oder gesperrt, nicht {value}.',
    'The username is missing, and there is no address to make one from.':
      'Der Benutzername fehlt, und es gibt keine Adresse, aus der er sich bilden ließe.',
    '{login} is on line {earlier} too.': '{login} steht auch in Zeile {earlier}.',
    '{email} belongs to the user {username}.': '{email} gehört dem Benutzer {username}.',
    'The user {username} exists, and differs in: {fields}.':
      'Den Benutzer {username} gibt es schon, mit anderen Werten in: {fields}.',
    'There is no role {role}. The roles are: {known}.':
      'Die Rolle {role} gibt es nicht. Die Rollen sind: {known}.',
    '{name} cannot be used.': '{name} ist nicht verwendbar.',
    'The username {username} is taken.': 'Der Benutzername {username} ist vergeben.',
    'You may not create users.': 'Sie dürfen keine Benutzer anlegen.',
    'You may not change users.': 'Sie dürfen keine Benutzer ändern.',
    'You cannot change a user who has rights that you lack, or give such rights.':
      'Sie können niemanden ändern, der Rechte hat, die Ihnen fehlen, und solche Rechte nicht vergeben.',
    '{actor} imported users from a file.': '{actor} hat Benutzer aus einer Datei importiert.',
    '{actor} exported the users.': '{actor} hat die Benutzer exportiert.',
  },
})
