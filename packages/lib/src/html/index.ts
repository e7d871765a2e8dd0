export { type ClassValue, classes } from './classes.ts'
export { type Child, type Html, raw, renderHtml, type Slot, slot, slotsOf } from './html.ts'
export { JsonScript, type JsonScriptProps } from './json-script.ts'
export type { Attributes } from './types/elements.ts'
