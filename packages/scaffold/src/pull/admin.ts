// The code that puts an existing table into the admin panel.
import type { ColumnDescription, Table } from '@hagg/lib/db'
import { getTableName } from 'drizzle-orm'
import { code, onlyIf } from '../feature/templates/code.ts'
import { isFiltered, type Outline, titleIn } from './outline.ts'
import { literal } from './spelling.ts'

const mostColumns = 6

/** `variables` has the name in code of each table that it can refer to. */
export function adminEntry(
  name: string,
  table: Table,
  outline: Outline,
  variables: ReadonlyMap<Table, string>,
): string {
  const { keys, shown, written, title, readOnly, lacking } = outline
  const variable = variables.get(table) ?? ''
  const plain = shown.filter(({ kind }) => kind !== 'json' && kind !== 'bytes')
  const others = plain
    .filter(({ kind }) => kind !== 'id')
    .sort((a, b) => Number(a.nullable) - Number(b.nullable))
  const listed = [...new Set([...(title ? [title] : keys), ...others])].slice(0, mostColumns)
  const relations = shown.flatMap(({ key, references }) => {
    const [other, named] = references ? [variables.get(references.table), titleIn(references.table)] : []
    return other && named ? `${key}: tables.${other}.${named.key}` : []
  })
  const names = (columns: ColumnDescription[]) => columns.map(({ key }) => `'${key}'`)
  const hasForm = !readOnly && written.length > 0
  return code`
export const ${variable.replace(/(Table)?(\d*)$/, 'Admin$2')} = adminTable(tables.${variable}, {
  name: '${name}',
  label: ${/\P{ASCII}/u.test(getTableName(table)) && literal(getTableName(table))},
  list: [${names(listed)}],
  details: [${names(shown.filter((one) => !listed.includes(one)))}],
  filters: [${names(shown.filter(isFiltered))}],
  relations: { ${relations} },
  form: { ${written.map(({ key }) => `${key}: true`)} }, ${onlyIf(hasForm)}
  create: false, ${onlyIf(hasForm && lacking)}
  delete: true, ${onlyIf(!readOnly)}
})
`
}
