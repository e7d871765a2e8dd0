import { readdir, readFile } from 'node:fs/promises'
import { basename, dirname, join, relative, resolve, sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import { type MessageFormatElement, parse, TYPE } from '@formatjs/icu-messageformat-parser'
import { type Catalogs, lookUp, parentTag, type Translate } from '../../view/i18n/translations.ts'

export interface TranslationCheck {
  /** Searched, with their subfolders, for files named `messages.ts`. */
  folders: readonly string[]
  /** The languages that must be complete. English always is, since it is the keys. */
  locales: readonly string[]
  /** The catalogs that the app puts in the scope, if it has any. */
  catalogs?: Catalogs | undefined
}

/**
 * Lists what is wrong with the translations: missing and unused keys, broken ICU, arguments that differ.
 *
 * @example expect(await checkTranslations({ folders: ['src'], locales: ['en', 'de'] })).toEqual([])
 */
export async function checkTranslations(options: TranslationCheck): Promise<string[]> {
  const { folders, locales, catalogs = {} } = options
  const files = (await Promise.all(folders.map((folder) => sourcesIn(resolve(folder))))).flat()
  const problems = faultsIn(catalogs).map((fault) => `catalogs: ${fault}`)
  for (const { path } of files.filter((file) => basename(file.path) === 'messages.ts')) {
    const report = (problem: string) => problems.push(`${relative('.', path)}: ${problem}`)
    const { t }: { t?: Translate } = await import(pathToFileURL(path).href)
    if (!t?.catalogs) {
      report('it must export `t = translations({ … })`')
      continue
    }
    const users = files.filter((file) => file.imports.includes(path))
    const neighbours = files.filter((file) => file.path !== path && file.path.startsWith(dirname(path) + sep))
    const keys = Object.values(t.catalogs).flatMap(Object.keys)
    for (const key of new Set([...keys, ...users.flatMap((file) => keysCalledIn(file.text))])) {
      if (![...users, ...neighbours].some((file) => mentions(file.text, key)))
        report(`"${key}" is never used`)
      for (const locale of locales) {
        if (!translates([catalogs, t.catalogs], locale, key)) report(`"${key}" is missing in ${locale}`)
      }
    }
    faultsIn(t.catalogs).forEach(report)
  }
  return problems
}

async function sourcesIn(folder: string): Promise<{ path: string; text: string; imports: string[] }[]> {
  const sources = []
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name)
    if (entry.isDirectory() && entry.name !== 'node_modules') sources.push(...(await sourcesIn(path)))
    if (!entry.isFile() || !/(?<!\.test|\.spec|\.fixture)\.tsx?$/.test(path)) continue
    const text = await readFile(path, 'utf8')
    const imports = text.matchAll(/import \{[^}]*\bt\b(?! as)[^}]*\} from ['"](\.[^'"]+)/g)
    sources.push({ path, text, imports: [...imports].map((match) => resolve(folder, match[1] ?? '')) })
  }
  return sources
}

function keysCalledIn(source: string): string[] {
  const code = source.replace(/^\s*(\/\/|\/?\*).*$/gm, '')
  return [...code.matchAll(/(?<![\w.$])t\(\s*(['"])((?:\\.|(?!\1)[^\\\n])*)\1/g)].map((match) =>
    (match[2] ?? '').replace(/\\(.)/g, (_, character) => (character === 'n' ? '\n' : character)),
  )
}

function mentions(source: string, key: string): boolean {
  const escaped = key.replaceAll('\\', '\\\\').replaceAll('\n', '\\n')
  return ["'", '"', '`'].some((quote) =>
    source.includes(quote + escaped.replaceAll(quote, `\\${quote}`) + quote),
  )
}

function translates(all: Catalogs[], locale: string, key: string): boolean {
  if (locale === 'en' || all.some((catalogs) => lookUp(catalogs, locale, key))) return true
  return locale.includes('-') && translates(all, parentTag(locale), key)
}

function faultsIn(catalogs: Catalogs): string[] {
  return Object.entries(catalogs).flatMap(([locale, catalog]) =>
    Object.entries(catalog).flatMap(([key, message]) => {
      try {
        const [wanted, given] = [argumentsOf(key), argumentsOf(message)]
        return wanted === given ? [] : [`"${key}" takes {${wanted}}, but {${given}} in ${locale}`]
      } catch (error) {
        return [`"${key}" or its text in ${locale} is not valid ICU (${error})`]
      }
    }),
  )
}

function argumentsOf(message: string): string {
  const namesIn = (element: MessageFormatElement): string[] => {
    if (element.type === TYPE.literal || element.type === TYPE.pound) return []
    const branches = 'options' in element ? Object.values(element.options) : []
    return [element.value, ...branches.flatMap((branch) => branch.value.flatMap(namesIn))]
  }
  return [...new Set(parse(message, { ignoreTag: true }).flatMap(namesIn))].sort().join(', ')
}
