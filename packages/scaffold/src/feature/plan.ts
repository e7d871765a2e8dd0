import { UsageError } from '@hagg/lib/cli'
import type { Listed } from '../feature-list.ts'
import type { FieldSpec } from './fields.ts'
import { enumKind, type Kind, kinds } from './kinds.ts'
import type { Names } from './names.ts'
import { type Target, tableMeant, targetsIn } from './targets.ts'
import { type Texts, texts } from './texts.ts'

export interface PlannedField extends FieldSpec {
  kind: Kind
  ref?: Ref
}

export interface Ref {
  /** Missing where a row refers to another of its own table. */
  target: Target | undefined
  /** The table in the feature's code, and the name that the store joins it by. */
  table: string
  joined: string
  labelKey: string | undefined
}

/** All that the templates draw on. */
export interface Plan {
  names: Names
  fields: PlannedField[]
  refs: (PlannedField & { ref: Ref })[]
  /** The field that names a row, if there is one. */
  title: PlannedField | undefined
  /** The other columns of the list. */
  listed: PlannedField[]
  searched: PlannedField[]
  targets: Map<string, Target>
  role: string
  text: Texts
}

const mostColumns = 5

export function planFeature(
  names: Names,
  specs: FieldSpec[],
  features: readonly Listed[],
  { role, translated = false }: { role: string; translated?: boolean | undefined },
): Plan {
  const targets = targetsIn(features)
  const titleSpec = specs.find(({ type, optional }) => !optional && ['string', 'email'].includes(type))
  const joined = new Set([names.table])

  function refOf({ name, target: typed, optional }: FieldSpec): Ref {
    const tableName = tableMeant(typed, [...targets.keys(), names.table], features)
    const target = tableName === names.table ? undefined : targets.get(tableName)
    if (!target && !optional) {
      throw new UsageError(
        `"${name}" refers to its own table, so no first row could be saved. Make it optional.`,
      )
    }
    const table = target?.identifier ?? names.many
    const again = joined.has(tableName)
    joined.add(tableName)
    return {
      target,
      table,
      joined: again ? `${name}Alias` : table,
      labelKey: (target ?? { labelKey: titleSpec?.key }).labelKey,
    }
  }

  const fields = specs.map((spec): PlannedField => {
    if (spec.type === 'ref')
      return { ...spec, kind: { ...kinds.integer, field: 'select', cell: 'text-break' }, ref: refOf(spec) }
    return { ...spec, kind: spec.type === 'enum' ? enumKind(spec.values) : kinds[spec.type] }
  })
  const title = fields.find(({ key }) => key === titleSpec?.key)
  return {
    names,
    fields,
    refs: fields.flatMap(({ ref, ...field }) => (ref ? [{ ...field, ref }] : [])),
    title,
    listed: fields.filter((field) => field !== title && field.type !== 'text').slice(0, mostColumns - 1),
    searched: fields.filter(({ kind }) => kind.searched),
    targets,
    role,
    text: texts(translated),
  }
}

/** The imports of the other features' tables. */
export function targetImports(targets: readonly (Target | undefined)[]): string {
  return [...new Set(targets)].map((t) => (t ? `import { ${t.identifier} } from '${t.from}'\n` : '')).join('')
}

/** The code if the condition holds, for use in a template. */
export const when = (condition: unknown, code: string): string => (condition ? code : '')
