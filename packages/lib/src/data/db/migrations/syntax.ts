// Reads the few things that migrations need to know from the SQL of a table's parts.
import { decimalKind, eachDecimal, kinds, type StoredKind } from '../schema/kinds.ts'

/** Comments, strings, quoted names, words and single signs. */
export const tokenize = (sql: string): string[] =>
  (sql.match(/--.*|\/\*[\s\S]*?\*\/|'(?:[^']|'')*'|"(?:[^"]|"")*"|`[^`]*`|\w+|\s+|[\s\S]/g) ?? []).map(
    (token) => (/^(--|\/\*)/.test(token) ? ' ' : token),
  )

export const unquote = (token: string): string => token.replace(/^["`](.*)["`]$/s, '$1').replaceAll('""', '"')

export const visible = (sql: string): string[] => tokenize(sql).filter((token) => token.trim())

/** SQL without its spacing, quoting and letter case, so that hand-written and generated text compare. */
export const normalize = (sql: string): string =>
  visible(sql)
    .map((token) => (token.startsWith("'") ? token : unquote(token).toLowerCase()))
    .join(' ')

/** The keywords of some SQL, without anything quoted that could pass for one. */
export const keywords = (sql: string): string =>
  visible(sql)
    .map((token) => (/^['"`]/.test(token) ? '?' : token.toLowerCase()))
    .join(' ')

export const isKey = (sql: string): boolean => /\bprimary key\b|^create unique index\b/.test(keywords(sql))

/** The names that a constraint or index mentions in and after its brackets; of a column, its own. */
export function namesUsedBy(sql: string): string[] {
  const tokens = visible(sql)
  const isColumn = !/^(constraint|create|primary|foreign|unique|check)$/i.test(tokens[0] ?? '')
  const used = isColumn ? tokens.slice(0, 1) : tokens.slice(tokens.indexOf('('))
  return used.filter((token) => /^["`\w]/.test(token)).map(unquote)
}

/** The strings in some SQL, such as the choices in an enum's check. */
export const stringsIn = (sql: string): string[] =>
  tokenize(sql.replaceAll("' || char(13) || '", '\r')).flatMap((token) =>
    token.startsWith("'") ? token.slice(1, -1).replaceAll("''", "'") : [],
  )

export interface Reference {
  columns: string[]
  parent: string
  parentColumns: string[]
}

export function parseReference(sql: string): Reference | undefined {
  if (!/\bforeign key \(/.test(keywords(sql))) return undefined
  const tokens = visible(sql)
  const at = tokens.findIndex((token) => /^references$/i.test(token))
  const namesAt = (open: number) =>
    tokens
      .slice(open + 1, tokens.indexOf(')', open))
      .flatMap((token) => (token === ',' ? [] : unquote(token)))
  if (tokens[at + 2] !== '(') return undefined
  const parent = unquote(tokens[at + 1] ?? '')
  return { columns: namesAt(tokens.indexOf('(')), parent, parentColumns: namesAt(at + 2) }
}

export interface ColumnShape {
  /** As SQLite has it. */
  type: string
  kind: StoredKind
  required: boolean
  hasDefault: boolean
}

/** The first that matches says what a type holds, also for the spellings of hand-written migrations. */
const kindByType: [RegExp, StoredKind][] = [
  ...Object.values(
    eachDecimal((places): [RegExp, StoredKind] => [
      new RegExp(`^decimal${places} bigint$`),
      decimalKind(places),
    ]),
  ),
  [/^bigint/, 'bigint'],
  [/int/, 'integer'],
  [/real|floa|doub/, 'float'],
  [/bool/, 'boolean'],
  [/time/, 'instant'],
  [/date/, 'date'],
  [/json/, 'json'],
  [/^uuid text$/, 'uuid'],
  [/blob/, 'bytes'],
]

/** Reads the definition of a SQLite column. An enum is a text column here, with a constraint beside it. */
export function parseColumn(sql: string): ColumnShape {
  const rest = ` ${keywords(sql).replace(/^\S+ ?/, '')} `
  const type = rest
    .split(/ (?:not|null|default|primary|unique|check|references|collate|constraint) /)[0]
    ?.trim()
  const isId = type === kinds.id.sqlite && rest.includes(' primary key ')
  return {
    type: type ?? '',
    kind: isId ? 'id' : (kindByType.find(([pattern]) => pattern.test(type ?? ''))?.[1] ?? 'text'),
    required: isId || rest.includes(' not null '),
    hasDefault: isId || / default (?!null )/.test(rest),
  }
}
