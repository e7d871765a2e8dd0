import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    'API tokens': 'API-Tokens',
    'API reference': 'API-Referenz',
    'Make a token on your account page, and send it with each request.':
      'Erstellen Sie auf Ihrer Kontoseite ein Token und senden Sie es mit jeder Anfrage.',
    'With a token, a script or an app can act as you.':
      'Mit einem Token kann ein Skript oder eine App in Ihrem Namen handeln.',
    Revoke: 'Widerrufen',
    'Revoke {name}': '{name} widerrufen',
    'Create a token': 'Token erstellen',
    'Create token': 'Token erstellen',
    'All that you may do': 'Alles, was Sie dürfen',
    'Expires {date}': 'Läuft am {date} ab',
    'Expired {date}': 'Am {date} abgelaufen',
    'Last used {when}': 'Zuletzt verwendet {when}',
    'Never used': 'Nie verwendet',
    Name: 'Name',
    'What it is for, such as “Nightly export”.': 'Wofür es ist, etwa „Nächtlicher Export“.',
    'What it may do': 'Was es darf',
    'Expires after': 'Läuft ab nach',
    '{days} days': '{days} Tagen',
    'It can never do more than you can at that moment.':
      'Es darf nie mehr als Sie selbst im jeweiligen Moment.',
    'Your new token': 'Ihr neues Token',
    'Keep it like a password. You will not see it again.':
      'Bewahren Sie es wie ein Passwort auf. Es wird nur jetzt angezeigt.',
    'I have saved it': 'Ich habe es gespeichert',
    'A name is one line of 1 to {max} characters.': 'Ein Name ist eine Zeile mit 1 bis {max} Zeichen.',
    'The API token “{name}” was created.': 'Das API-Token „{name}“ wurde erstellt.',
    'The API token “{name}” was revoked.': 'Das API-Token „{name}“ wurde widerrufen.',
    '{actor} created the API token “{name}”.': '{actor} hat das API-Token „{name}“ erstellt.',
    '{actor} revoked the API token “{name}”.': '{actor} hat das API-Token „{name}“ widerrufen.',
  },
})
