// A database's names may hold anything, so code gets them only as strings.
import { plainKey } from '@hagg/lib/db'
import { printableJson } from '@hagg/lib/text'
import { camel } from '../words.ts'

/** A text as code. The linter would take `${` for a template that lacks its backticks. */
export const literal = (text: string): string =>
  printableJson(JSON.stringify(text)).replaceAll('${', '\\u0024{')

/** The words of a name in a to z and digits: none for one in another script. */
export function wordsIn(name: string): string[] {
  const apart = name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, ' ')
  return (
    plainKey(apart)
      .replace(/['’]/g, '')
      .match(/[a-z\d]+/g) ?? []
  )
}

/** `wanted`, or with a number if that is taken. It is taken from then on. */
export function freeName(wanted: string, taken: Set<string>): string {
  let name = wanted
  for (let count = 2; taken.has(name); count++) name = `${wanted}${count}`
  taken.add(name)
  return name
}

/** The name in camelCase. `what` stands before one that would not begin with a letter. */
export function camelOf(name: string, what: string): string {
  const words = wordsIn(name)
  return camel(/^[a-z]/.test(words[0] ?? '') ? words : [what, ...words])
}

/** A row with `then` would pass for a promise. */
export function columnKey(name: string, taken: Set<string>): string {
  const key = camelOf(name, 'column')
  return freeName(key === 'then' || key in Object.prototype ? `${key}Value` : key, taken)
}
