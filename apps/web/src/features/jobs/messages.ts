import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    Jobs: 'Aufgaben',
    'Work in the background: what waits, what runs and what has failed.':
      'Arbeit im Hintergrund: was wartet, was läuft und was fehlgeschlagen ist.',
    Job: 'Aufgabe',
    Number: 'Nummer',
    State: 'Status',
    Attempts: 'Versuche',
    Due: 'Fällig',
    'Last error': 'Letzter Fehler',
    Progress: 'Fortschritt',
    Created: 'Erstellt',
    Ended: 'Beendet',
    Waiting: 'Wartet',
    Running: 'Läuft',
    Done: 'Erledigt',
    Cancelled: 'Abgebrochen',
    Retry: 'Wiederholen',
    'Each runs now, and has all its retries again.': 'Jede läuft sofort und hat wieder alle Versuche.',
    'Cancel job': 'Aufgabe abbrechen',
    'A running job is told to stop. What it has done so far stays.':
      'Eine laufende Aufgabe wird zum Anhalten aufgefordert. Was sie bisher getan hat, bleibt bestehen.',
    '{actor} ran the job {subject}.': '{actor} hat die Aufgabe {subject} ausgeführt.',
    '{actor} retried the job {subject}.': '{actor} hat die Aufgabe {subject} wiederholt.',
    '{actor} cancelled the job {subject}.': '{actor} hat die Aufgabe {subject} abgebrochen.',
    System: 'System',
    Failed: 'Fehlgeschlagen',
    'Failed jobs': 'Fehlge\u00adschlagene Aufgaben',
    '{count, plural, one {The job runs} other {# jobs run}} again.':
      '{count, plural, one {Die Aufgabe läuft} other {# Aufgaben laufen}} erneut.',
    '{count, plural, one {The job was} other {# jobs were}} cancelled.':
      '{count, plural, one {Die Aufgabe wurde} other {# Aufgaben wurden}} abgebrochen.',
  },
})
