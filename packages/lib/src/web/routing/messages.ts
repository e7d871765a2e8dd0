import { translations } from '../../view/i18n/index.ts'

export const t = translations({
  de: {
    'The address has no valid value for “{name}”.': 'Die Adresse enthält keinen gültigen Wert für „{name}“.',
  },
})
