import { emptyTable, type Shape, type TableShape } from '../migrations/shape.ts'
import { normalize, parseColumn } from '../migrations/syntax.ts'
import { kinds, type StoredKind } from '../schema/kinds.ts'

/** Names of parts. One whose definition differs is `changed`. */
export interface Difference {
  added: string[]
  removed: string[]
  changed: string[]
}

/** What happens to the values of a column that stays. */
export interface Rewrite {
  column: string
  from: StoredKind
  to: StoredKind
  /** Whether the type changes. If not, values are only renamed. */
  converts: boolean
  renamed: Map<string, string>
}

export interface TableChange {
  name: string
  /** Both in SQLite's terms, and empty where there is no such table. */
  before: TableShape
  after: TableShape
  created: boolean
  dropped: boolean
  columns: Difference
  constraints: Difference
  indexes: Difference
  triggers: Difference
  rewrites: Rewrite[]
}

/** New values by old, under `table.column`. */
export type RenamedValues = Map<string, Map<string, string>>

/** Tables and indexes that exist only in hand-written migrations say so by their name. */
export const isHandWritten = (name: string): boolean => name.startsWith('raw_')

/** The schema's shape, plus what only migrations have: such tables and indexes, and triggers. */
export function withHandWritten(wanted: Shape, current: Shape): Shape {
  const own = <T>(parts: Map<string, T>) => [...parts].filter(([name]) => isHandWritten(name))
  const declared = [...wanted].map(([name, table]): [string, TableShape] => {
    const { indexes, triggers } = current.get(name) ?? emptyTable()
    return [name, { ...table, indexes: new Map([...own(indexes), ...table.indexes]), triggers }]
  })
  return new Map([...own(current), ...declared])
}

function difference(before: Map<string, string>, after: Map<string, string>): Difference {
  const differs = (name: string) => normalize(before.get(name) ?? '') !== normalize(after.get(name) ?? '')
  return {
    added: [...after.keys()].filter((name) => !before.has(name)),
    removed: [...before.keys()].filter((name) => !after.has(name)),
    changed: [...after.keys()].filter((name) => before.has(name) && differs(name)),
  }
}

/** The parts whose old definition goes, and those whose new one comes. */
export const going = ({ removed, changed }: Difference): string[] => [...removed, ...changed]
export const coming = ({ added, changed }: Difference): string[] => [...added, ...changed]

export const pick = (parts: Map<string, string>, names: string[]): string[] =>
  names.flatMap((name) => parts.get(name) ?? [])

/** What it takes to get from one shape to the other; nothing for tables that are alike. */
export function changesBetween(current: Shape, wanted: Shape, values?: RenamedValues): TableChange[] {
  return [...new Set([...wanted.keys(), ...current.keys()])]
    .map((name) => {
      const [before = emptyTable(), after = emptyTable()] = [current.get(name), wanted.get(name)]
      const rewrites = [...after.columns].flatMap(([column, sql]) => {
        const old = before.columns.get(column)
        if (old === undefined) return []
        const [was, now] = [parseColumn(old), parseColumn(sql)]
        const converts = was.kind !== now.kind || was.type !== kinds[now.kind].sqlite
        const renamed = values?.get(`${name}.${column}`) ?? new Map()
        const differs = (converts && normalize(old) !== normalize(sql)) || renamed.size > 0
        return differs ? { column, from: was.kind, to: now.kind, converts, renamed } : []
      })
      return {
        name,
        before,
        after,
        created: !current.has(name),
        dropped: !wanted.has(name),
        columns: difference(before.columns, after.columns),
        constraints: difference(before.constraints, after.constraints),
        indexes: difference(before.indexes, after.indexes),
        triggers: difference(before.triggers, after.triggers),
        rewrites,
      }
    })
    .filter((change) => change.rewrites.length + changedParts(change).length > 0)
}

export interface ChangedPart {
  verb: 'add' | 'drop' | 'change'
  part: 'table' | 'column' | 'constraint' | 'index' | 'trigger'
  /** `table`, or `table.part`. */
  name: string
  was?: string | undefined
  now?: string | undefined
}

const partNames = {
  column: 'columns',
  constraint: 'constraints',
  index: 'indexes',
  trigger: 'triggers',
} as const
const verbs = { add: 'added', drop: 'removed', change: 'changed' } as const

/** Each thing that a change does to the shape. */
export function changedParts(change: TableChange): ChangedPart[] {
  const { name, created, dropped, before, after } = change
  if (created || dropped) return [{ verb: created ? 'add' : 'drop', part: 'table', name }]
  return (['column', 'constraint', 'index', 'trigger'] as const).flatMap((part) =>
    (['add', 'drop', 'change'] as const).flatMap((verb) =>
      change[partNames[part]][verbs[verb]].map((own) => {
        const [was, now] = [before[partNames[part]].get(own), after[partNames[part]].get(own)]
        return { verb, part, name: `${name}.${own}`, was, now }
      }),
    ),
  )
}

export const describeChange = (change: TableChange): string[] =>
  changedParts(change).map(({ verb, part, name }) => `${verb} ${part} ${name}`)
