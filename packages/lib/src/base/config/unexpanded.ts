import { aPath, type Setting } from './setting.ts'
import type { Given } from './source.ts'

type Spelling = [shown: string, pattern: RegExp]

/** What hardly anything but a shell or a template would hold. */
const certain: Spelling[] = [
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is what the message shows.
  ['${…}', /\$\{(\w[\w.]*[}:?/#%-]|\{)/],
  ['$env:…', /\$env:\w/i],
  ['$(…)', /\$\([A-Za-z_./][\w./-]+( .*)?\)/],
  ['`…`', /`(pwd|cat|echo|date|hostname|whoami|openssl)\b.*`/],
  ['{{…}}', /\{\{ *[\w.$]{2}.*\}\}|\{(env\.|\$)\w+\}/],
]

// A password, a hash or a percent-encoded URL may hold `$` and `%`. So in a value that is no path, only a
// name that stands apart and is written as variables are counts, or one that is set.
const dollar = /(?<=(.?))\$([A-Za-z_]\w*)/gs
const percent = /%([A-Za-z_][\w()]*)(?=%(?![\da-f]{2}))/gi
const pathPercent = /%[A-Za-z_][\w()]*%|^%[hSCEt]\//
const variable = /^[A-Z][A-Z\d_]{2,}$/
const hash = /^\$[a-z\d-]+\$[\w=,./+-]+\$/

/**
 * A warning if the value holds what a shell would have replaced. It is no error, since the value may be
 * meant, or data may be stored under it by now. It cites nothing of the value, which may be a secret.
 */
export function unexpanded(
  name: string,
  { raw, mark }: Given,
  setting: Setting<unknown>,
  isSet: (name: string) => boolean,
): string | undefined {
  if (mark === "'") return undefined
  // Backticks are quotes here, and a command to a shell.
  const texts = mark === '`' ? [raw, `\`${raw}\``].flat() : [raw].flat()
  const found = texts.flatMap((text) => spellingIn(text.trim(), setting.allowed === aPath, isSet) ?? [])
  if (!found[0]) return undefined
  const home = setting.allowed === aPath ? ' (~/ is the home folder)' : ''
  return `${found[0]} in ${name} is not expanded. Write the value out${home}, or put it in single quotes in .env if it is meant.`
}

function spellingIn(text: string, isPath: boolean, isSet: (name: string) => boolean): string | undefined {
  const [shown] = certain.find(([, pattern]) => pattern.test(text)) ?? []
  if (shown) return shown
  const namesFile = isPath || /^(sqlite|file):/i.test(text)
  const known = (name: string): boolean => name.length > 2 && isSet(name)

  for (const [, before = '', name = ''] of hash.test(text) ? [] : text.matchAll(dollar)) {
    if (namesFile || known(name) || (variable.test(name) && !/\w/.test(before))) return '$NAME'
  }
  for (const [, name = ''] of text.matchAll(percent)) {
    if (known(name) || variable.test(name)) return '%NAME%'
  }
  if (namesFile && pathPercent.test(text)) return '%NAME%'
  // A path's own `~/` is expanded, and another user's is not.
  const tilde = isPath ? /^~[\w.+-]+([/\\]|$)/ : /^(sqlite:|file:)~|^~[/\\]/i
  return tilde.test(text) ? '~' : undefined
}
