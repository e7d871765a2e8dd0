import { boundedCache } from '../cache.ts'

const known = boundedCache<string>()

/** `First name` for `firstName`, `first_name` and `first-name`. */
export function inWords(key: string): string {
  return known(key, () => {
    const words = key.replace(/(?<=[a-z\d])(?=[A-Z])|[_-]/g, ' ').toLowerCase()
    return words.charAt(0).toUpperCase() + words.slice(1)
  })
}
