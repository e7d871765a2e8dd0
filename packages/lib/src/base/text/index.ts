export { type DecodedText, decodeText } from './decode.ts'
export { printable, printableJson, quote } from './printable.ts'
export { readTextFile } from './read.ts'
export { closest } from './suggest.ts'
