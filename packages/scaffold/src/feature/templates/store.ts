import { capital } from '../../words.ts'
import type { Plan, PlannedField } from '../plan.ts'
import { code, onlyIf } from './code.ts'

export function store(plan: Plan): string {
  const { names, title, columns, fields, links, text, imports, existing } = plan
  const labels = [
    ...fields,
    ...(existing ? [] : [{ key: 'createdAt', label: 'Created at', german: 'Angelegt' }]),
  ]
  return code`
import { defineStore, type RowOf } from '@hagg/lib/store'
import { uploadsTable } from '@hagg/lib/uploads'
${imports}
import { t } from './messages.ts'
import { ${[names.many, ...links.map(({ link }) => link.variable)]} } from './schema.ts' ${onlyIf(!existing)}
${existing?.imports}

export const ${names.store} = defineStore(${existing?.identifier ?? names.many}, {
  title: '${title?.key}',
  with: { ${columns.map((field) => joined(plan, field))} },
  omit: [${existing?.omitted.map((key) => `'${key}'`)}],
  many: { ${links.map(({ key, link, ref }) => `${key}: [${link.variable}.${link.other}, ${ref.name}]`)} },
  labels: { ${labels.map((one) => `${one.key}: ${text.lazy(one.label, 'german' in one ? one.german : undefined)}`)} }, ${onlyIf(text.translated)}
  valueLabels: { ${fields.map((field) => valueLabels(plan, field))} },
})

export type ${names.type} = RowOf<typeof ${names.store}>
`
}

function joined({ names, existing }: Plan, { name, key, type, ref }: PlannedField): string | undefined {
  if (type === 'file') return `${name}Name: [${names.many}.${key}, uploadsTable.name]`
  return ref && `${name}: ${existing ? `[${existing.identifier}.${key}, ${ref.name}]` : ref.name}`
}

function valueLabels({ text, existing }: Plan, { key, values }: PlannedField): string | false {
  if (existing) return false
  const labels = values.map((value) => `'${value}': ${text.lazy(capital(value.replace(/[-_]/g, ' ')))}`)
  return values.length > 0 && `${key}: { ${labels} }`
}
