import { translations } from '../../view/i18n/index.ts'

export const t = translations({
  de: {
    'Up to {size}.': 'Bis zu {size}.',
    'Choose a file of at most {size}.': 'Wählen Sie eine Datei mit höchstens {size}.',
    'The content of this file is not of type {types}.': 'Der Inhalt dieser Datei ist nicht vom Typ {types}.',
  },
})
