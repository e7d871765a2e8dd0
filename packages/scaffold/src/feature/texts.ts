/**
 * Writes a text for people as code: a plain string, or a call of `t` whose key it notes. Without `german`
 * the text is one of the user's own words, which only they can translate.
 */
export interface Texts {
  translated: boolean
  value(english: string, german?: string): string
  /** For code that runs before any request. */
  lazy(english: string, german?: string): string
  attribute(english: string, german?: string): string
  child(english: string, german?: string): string
  /** `messages.ts`, once every other file is written. */
  catalog(): string
}

export function texts(translated: boolean): Texts {
  const catalog = new Map<string, string | undefined>()
  const json = JSON.stringify

  function value(english: string, german?: string): string {
    catalog.set(english, german ?? catalog.get(english))
    return translated ? `t(${json(english)})` : json(english)
  }
  const entries = (done: boolean) =>
    [...catalog]
      .filter(([, german]) => Boolean(german) === done)
      .map(([english, german = english]) => `${json(english)}: ${json(german)},`)
      .join('\n')

  return {
    translated,
    value,
    lazy: (english, german) => (translated ? '() => ' : '') + value(english, german),
    attribute: (english, german) => (translated ? `{${value(english, german)}}` : json(english)),
    child: (english, german) => (translated ? `{${value(english, german)}}` : english),
    catalog: () => `import { translations } from '@hagg/lib/i18n'

export const t = translations({
  de: {
    // TODO: these are still English.
    ${entries(false)}

    ${entries(true)}
  },
})
`,
  }
}
