// As much of SQL as it takes to tell which tables a statement reads, and under which conditions.

/** A word in lower case, a name, a value or a sign; or all that stands within a pair of brackets. */
export type Token = string | Token[]

/** The only comment that is kept. */
export const allOwnersToken = '/* allowners */'

const name = String.raw`(?:"(?:[^"]|"")*"|\x60\w+\x60|\[\p{L}\w*\]|[\p{L}_][\p{L}\d_$]*)`
const skipped = String.raw`--.*|/\*[^]*?\*/|::\w+(?:\[\])?`
const token = new RegExp(
  String.raw`${skipped}|'(?:[^']|'')*'|${name}(?:\.${name})*|[$?]\d*|\d+|[<>!=]+|\S`,
  'gu',
)

export function tokensOf(text: string): Token[] {
  const root: Token[] = []
  const open = [root]
  for (const one of text.toLowerCase().match(token) ?? []) {
    const group: Token[] | undefined = one === '(' ? [] : undefined
    if (one === ')') open.length = Math.max(1, open.length - 1)
    else if (/^\/\*\s*allowners\b/.test(one)) open.at(-1)?.push(allOwnersToken)
    else if (!/^(--|\/\*|::)/.test(one)) open.at(-1)?.push(group ?? one)
    if (group) open.push(group)
  }
  return root
}

/** A name without its quotes and its schema: `table.column`, or one alone. Empty for any other token. */
export function nameIn(one: Token | undefined, parts = 1): string {
  if (typeof one !== 'string' || !/^["`[]?[\p{L}\d_]/u.test(one) || /^\d/.test(one)) return ''
  return one
    .replace(/["`[\]]/g, '')
    .split('.')
    .slice(-parts)
    .join('.')
}

export function isQuery(one: Token): boolean {
  const first = Array.isArray(one) && one.find((part) => part !== allOwnersToken)
  return typeof first === 'string' && /^(select|with|values|table|insert|update|delete)$/.test(first)
}

/**
 * The queries that stand side by side in a statement. An upsert is an insert, and an update of the row that is equal
 * to the new one in the columns of its conflict.
 */
export function queriesIn(tokens: Token[]): Token[][] {
  return split(tokens, ';').flatMap((statement) => {
    const [insert = [], ...conflicts] = split(statement, 'conflict')
    const into = insert.indexOf('into')
    const table = insert.slice(into + 1, into + (insert[into + 2] === 'as' ? 4 : 2))
    const updates = conflicts.flatMap(([columns, ...rest]) => {
      if (!rest.includes('update')) return []
      const equal = Array.isArray(columns) ? columns.flatMap((column) => ['where', column, '=', '?']) : []
      return [['update', ...table, ...equal, ...rest.slice(rest.indexOf('update') + 1)]]
    })
    if (into > 0 && insert[into - 1] === 'replace') updates.push(['update', ...table])
    const all = statement.includes(allOwnersToken) ? [allOwnersToken] : []
    return [
      ...split(into < 0 ? statement : insert, 'union', 'intersect', 'except'),
      ...(into < 0 ? [] : updates.map((update) => [...update, ...all])),
    ]
  })
}

/** The parts between these words, where they are not those of a `case` or a `between`. */
export function split(tokens: Token[], ...words: string[]): Token[][] {
  const parts: Token[][] = [[]]
  const awaited: string[] = []
  for (const one of tokens) {
    if (awaited.length === 0 && typeof one === 'string' && words.includes(one)) parts.push([])
    else parts.at(-1)?.push(one)
    if (one === awaited.at(-1)) awaited.pop()
    else if (one === 'case' || one === 'between') awaited.push(one === 'case' ? 'end' : 'and')
  }
  return parts
}

export interface Source {
  table: string
  alias: string
}

/** One select, update or delete, without its subqueries. */
export interface Outline {
  sources: Source[]
  /** What its rows meet. That of a left join narrows `only` the table that it joins. */
  conditions: { tokens: Token[]; only?: string | undefined }[]
}

const joining = /^(join|left|right|full|inner|outer|cross|natural)$/
const ending = /^(select|set|group|having|window|order|limit|offset|for|returning|values)$/
const noAlias = /^(on|using|where|from|indexed|not)$/

export function outlineOf(given: Token[]): Outline {
  const { sources, conditions }: Outline = { sources: [], conditions: [] }
  const tokens = [...given]
  let [inSources, side] = [false, '']
  let condition: Token[] | undefined

  function sourceAt(at: number): Source {
    // Joins in brackets are joins all the same.
    for (let one = tokens[at]; Array.isArray(one) && !isQuery(one); one = tokens[at])
      tokens.splice(at, 1, ...one)
    if (tokens[at] === 'only' || tokens[at] === 'or') tokens.splice(at, tokens[at] === 'or' ? 2 : 1)
    const next = tokens[tokens[at + 1] === 'as' ? at + 2 : at + 1]
    const isWord = [joining, ending, noAlias].some((words) => words.test(String(next)))
    return { table: nameIn(tokens[at]), alias: (!isWord && nameIn(next)) || nameIn(tokens[at]) }
  }

  for (const [at, one] of tokens.entries()) {
    const [word, before, after] = [typeof one === 'string' ? one : '', tokens[at - 1], tokens[at + 1]]
    const opens =
      (word === 'from' && before !== 'distinct') ||
      (word === 'update' && before !== 'for') ||
      (word === 'table' && at === 0) ||
      (word === 'using' && !Array.isArray(after)) ||
      word === 'join' ||
      (word === ',' && inSources)
    if (opens) {
      side = word === 'join' ? String(before === 'outer' ? tokens[at - 2] : before) : ''
      sources.push(sourceAt(at + 1))
      inSources = true
      condition = undefined
    } else if (word === 'where' || word === 'on') {
      condition = []
      inSources &&= word === 'on'
      const joined = word === 'on' ? side : ''
      if (joined !== 'right' && joined !== 'full')
        conditions.push({ tokens: condition, only: joined === 'left' ? sources.at(-1)?.alias : undefined })
    } else if (ending.test(word)) [inSources, condition] = [false, undefined]
    else if (joining.test(word) && !Array.isArray(after)) condition = undefined
    else condition?.push(one)
  }
  return { sources, conditions }
}
