/** The text, cut off after `most` characters. */
export function shortened(text: string, most: number): string {
  if (text.length <= most) return text
  return `${text.slice(0, /[\ud800-\udbff]/.test(text.charAt(most - 1)) ? most - 1 : most)}…`
}

/** Whether a name has up to `max` characters, and none that breaks a line or turns the text's direction. */
export function isOneLine(name: string, max: number): boolean {
  return [...name].length <= max && !/[\p{Cc}\u202a-\u202e\u2066-\u2069]/u.test(name)
}
