import { capital } from '../../words.ts'
import type { Plan, PlannedField } from '../plan.ts'
import { code, onlyIf } from './code.ts'

const mostColumns = 6

export function list(plan: Plan): string {
  const { names, fields, title, parent, files, text, existing } = plan
  const { one, type } = names
  // A child is read on its parent's page, so its texts are shown there.
  const keyField = fields.find(({ key }) => key === existing?.keys[0])
  const first = parent && title?.type === 'text' ? undefined : (title ?? keyField)
  const others = fields.filter((field) => field !== first && (parent || field.type !== 'text'))
  // Of the many columns that an existing table may have, the required ones say most.
  if (existing) others.sort((a, b) => Number(a.optional) - Number(b.optional))
  const listed = others.slice(0, mostColumns - 1)
  const byDate = `'createdAt'`
  const byId = `{ key: 'id', label: ${text.lazy(capital(names.singular))}, draw: ({ id }) => \`#\${id}\` }`
  const whole = (field: PlannedField) =>
    field.type === 'text' ? `{ key: '${field.key}', whole: true }` : shown(field)
  const lead = !first && listed.find((field) => field.type === 'text')
  const columns = [
    lead && whole(lead),
    first ? shown(first) : parent ? byDate : byId,
    ...listed.filter((field) => field !== lead).map(whole),
    !parent && !existing && listed.length < mostColumns - 1 && byDate,
    parent &&
      `{ name: 'links', label: ${text.lazy('Actions', 'Aktionen')}, draw: links, class: 'text-nowrap' }`,
  ]
  return code`
import type { Context } from '@hagg/lib/context'
import { RouteLink, recordList, type ShownColumn } from '@hagg/lib/records'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { type ${type}, ${names.store} } from './store.ts'
${files
  .map(
    ({ key }) => code`
export const ${key}Column: ShownColumn<${type}> = {
  key: '${key}',
  draw: (${one}) => ${one}.${key} && <a href={paths.file({ id: ${one}.id, name: '${key}' })}>{${one}.${key}Name}</a>,
}
`,
  )
  .join('')}
const links = (${one}: ${type}, ctx: Context) => [ ${onlyIf(parent)}
  <RouteLink ctx={ctx} to={paths.edit} of={${one}} look="link" label=${parent && text.attribute('Edit', 'Bearbeiten')} />,
  <RouteLink ctx={ctx} to={paths.delete} of={${one}} look="link" label=${parent && text.attribute('Delete…', 'Löschen …')} />,
] ${onlyIf(parent)}

export const ${names.list} = recordList(${names.store}, {
  paths,
  columns: [${columns}],
  details: [${fields.map((field) => field !== first && !listed.includes(field) && `'${field.key}'`)}],
  filters: [${fields.map(({ key, kind }) => kind.filtered && `'${key}'`)}],
})
`
}

/** A field as a list or a page names it. */
export const shown = ({ key, type }: PlannedField): string => (type === 'file' ? `${key}Column` : `'${key}'`)
