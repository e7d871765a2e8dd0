export { format } from './format.ts'
export { type LocaleWishes, negotiateLocale, textDirection, validTimeZone } from './locale.ts'
export { type Catalogs, type Translate, translations } from './translations.ts'
