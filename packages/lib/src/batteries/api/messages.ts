import { translations } from '../../view/i18n/index.ts'

export const t = translations({
  de: {
    'Choose at least one.': 'Wählen Sie mindestens eine Option.',
    'The API has no permission {scope}. It has: {known}.':
      'Die API kennt die Berechtigung {scope} nicht. Sie kennt: {known}.',
    'A user has at most {max} tokens. Revoke one first.':
      'Ein Benutzer hat höchstens {max} Tokens. Widerrufen Sie zuerst eines.',
    required: 'erforderlich',
    'It needs no token.': 'Ein Token ist nicht nötig.',
    'It needs {permissions}.': 'Erfordert {permissions}.',
    'Any token will do.': 'Jedes Token genügt.',
    Parameters: 'Parameter',
    Body: 'Inhalt',
    Answers: 'Antworten',
    Types: 'Typen',
  },
})
