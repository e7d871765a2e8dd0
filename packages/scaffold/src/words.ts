import { UsageError } from '@hagg/lib/cli'
import { quote } from '@hagg/lib/text'

/** The lower-case words of `blogPosts`, `blog-posts`, `blog_posts` or `Blog posts`. */
export function wordsOf(name: string, what: string): string[] {
  if (name.length > 30) throw new UsageError(`${what} ${quote(name)} is longer than 30 characters.`)
  if (!/^[a-z][a-z\d]*([-_ ][a-z\d]+)*$/i.test(name)) {
    throw new UsageError(
      `${what} ${quote(name)} must begin with a letter, and hold only a to z, digits, and - or _ between words.`,
    )
  }
  return name
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g, ' ')
    .toLowerCase()
    .split(/[-_ ]/)
}

export const capital = (text: string): string => text.replace(/^./u, (first) => first.toUpperCase())
export const pascal = (words: string[]): string => words.map(capital).join('')
export const camel = ([first = '', ...rest]: string[]): string => first + pascal(rest)
/** A camelCase key as the database spells it. */
export const snake = (key: string): string => key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)
