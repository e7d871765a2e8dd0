import { snake } from '../../words.ts'
import type { Plan, PlannedField } from '../plan.ts'
import { code } from './code.ts'

export function schema({
  names: { many, table },
  owner,
  parent,
  title,
  columns,
  links,
  imports,
}: Plan): string {
  const within = [owner, parent].flatMap((one) => (one ? `t.${one.key}` : []))
  // A child's list is one parent's, and short.
  const order =
    !parent && title && !columns.some(({ key }) => key === `${title.key}Order`) ? title.key : undefined
  return code`
import { type Column, column, index, primaryKey, table, unique } from '@hagg/lib/db'
import { uploadColumn } from '@hagg/lib/uploads'
${imports}
${owner && !String(imports).includes(owner.imports) && owner.imports}

export const ${many} = table('${table}', {
  id: column.id(),
  ${owner?.key}: ${owner?.column},
  ${columns.map((field) => `${field.key}: ${columnOf(field, within.length === 0)}`)},
  ${order}Order: column.orderOf('${order}'),
  createdAt: column.createdAt(),
},
  (t) => [${[owner && `index('${table}_${snake(owner.key)}').on(${within}, t.id)`, ...columns.flatMap((field) => indexesOf(field, table, within))]}],
)
${links
  .map(
    ({ link: { variable, table, own, other }, ref }) => code`
export const ${variable} = table('${table}', {
  ${owner?.key}: ${owner?.column},
  ${own}: column.integer().notNull().references(() => ${many}.id, { onDelete: 'cascade' }),
  ${other}: ${ref.target?.column ?? 'column.integer()'}.notNull().references(() => ${ref.table}.${ref.target?.key ?? 'id'}, { onDelete: 'cascade' }),
}, (t) => [${[`primaryKey({ columns: [t.${own}, t.${other}] })`, `index('${table}_${snake(other)}').on(t.${other})`, owner && `index('${table}_${snake(owner.key)}').on(t.${owner.key}, t.${own})`]}])
`,
  )
  .join('')}`
}

/** A child's value is unique among those of its parent, and an owner's among that owner's. */
function indexesOf({ key, ref, unique }: PlannedField, table: string, within: string[]) {
  const name = `${table}_${snake(key)}`
  return [
    ref && (within.length > 0 || !unique) && `index('${name}').on(t.${key})`,
    unique && within.length > 0 && `unique('${name}_unique').on(${within}, t.${key})`,
  ]
}

function columnOf({ kind, type, optional, unique, ref, cascade }: PlannedField, isTop: boolean): string {
  // With no action, the database refuses to delete a row that is referred to.
  const action = cascade || optional ? `, { onDelete: '${cascade ? 'cascade' : 'set null'}' }` : ''
  const calls = [
    ref?.target?.column ?? kind.column,
    !optional && 'notNull()',
    unique && isTop && 'unique()',
    kind.column === 'column.text()' && 'searchable()',
    type === 'boolean' && 'default(false)',
    ref &&
      `references(()${ref.target ? '' : ': Column'} => ${ref.table}.${ref.target?.key ?? 'id'}${action})`,
  ]
  return calls.filter(Boolean).join('.')
}
