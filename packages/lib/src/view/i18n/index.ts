export { format } from './format.ts'
export { type LocaleWishes, negotiateLocale, textDirection } from './locale.ts'
export { validTimeZone, wallClock } from './time-zone.ts'
export { type Catalogs, type Translate, translations } from './translations.ts'
