import { capital, snake } from '../../words.ts'
import { type Plan, type PlannedField, type Ref, targetImports, when } from '../plan.ts'

export function schema({ names, fields, refs }: Plan): string {
  const indexes = refs.map(({ key }) => `index('${names.table}_${snake(key)}').on(t.${key})`)
  const ownRef = refs.some(({ ref }) => !ref.target)
  return `import { ${when(ownRef, 'type Column, ')}column, ${when(refs.length, 'index, ')}table } from '@hagg/lib/db'
${targetImports(refs.map(({ ref }) => ref.target))}
export const ${names.many} = table('${names.table}', {
  id: column.id(),
  ${fields.map((field) => `${field.key}: ${columnOf(field)},`).join('\n')}
  createdAt: column.instant().notNull().$defaultFn(() => new Date()),
}${when(refs.length, `, (t) => [${indexes}]`)})
`
}

function columnOf({ kind, type, optional, ref, cascade }: PlannedField): string {
  const column = `column.${kind.column}${when(!optional, '.notNull()')}${when(type === 'boolean', '.default(false)')}`
  if (!ref) return column
  // With no action, the database refuses to delete a row that is referred to.
  const action = when(cascade || optional, `, { onDelete: '${cascade ? 'cascade' : 'set null'}' }`)
  return `${column}.references(()${when(!ref.target, ': Column')} => ${ref.table}.id${action})`
}

const labelOf = ({ labelKey }: Ref, table: string): string =>
  labelKey ? `${table}.${labelKey}` : `sql<string>\`'#' || \${${table}.id}\``

/** What the list sorts by, with the first as its default. */
export const sortKeys = ({ title, listed }: Plan): string[] => [
  'id',
  ...[...(title ? [title] : []), ...listed].map(({ name }) => name),
]

export function store(plan: Plan): string {
  const { names, fields, refs, searched, title, listed } = plan
  const { many, type, stem, Stem } = names
  const aliased = refs.filter(({ ref }) => ref.joined !== ref.table)
  const sorts = [...(title ? [title] : []), ...listed].map(({ name, key, kind, ref }) => {
    const column = ref ? `${ref.joined}.${ref.labelKey ?? 'id'}` : `${many}.${key}`
    return `${name}: ${ref?.labelKey || kind.searched ? `sql\`lower(\${${column}})\`` : column},`
  })
  const joinedNames = refs.map(({ name, ref }) => `${name}Name: ${labelOf(ref, ref.joined)}`)
  const joins = refs.map(({ key, ref }) => `.leftJoin(${ref.joined}, eq(${ref.joined}.id, ${many}.${key}))`)
  const select = refs.length
    ? `db.select({ ...getTableColumns(${many}), ${joinedNames} }).from(${many})${joins.join('')}`
    : `db.select().from(${many})`
  const choices = refs.map(({ name, ref }) => {
    const order = ref.labelKey ? `sql\`lower(\${${ref.table}.${ref.labelKey}})\`` : `${ref.table}.id`
    return `${name}Choices: async () => db.select({ value: ${ref.table}.id, label: ${labelOf(ref, ref.table)} }).from(${ref.table}).orderBy(${order}),`
  })
  const usesSql = refs.length > 0 || sorts.some((sort) => sort.includes('sql`'))

  return `import { ${when(aliased.length, 'alias, ')}ConstraintError, ${when(searched.length, 'contains, ')}type Database, type Page, paginate } from '@hagg/lib/db'
import { asc, desc, eq${when(refs.length, ', getTableColumns')}${when(usesSql, ', sql')} } from 'drizzle-orm'
${when(refs.length, "import type { Choice } from '@hagg/lib/forms'\n")}${targetImports(refs.map(({ ref }) => ref.target))}import { ${many} } from './schema.ts'

export type ${type} = typeof ${many}.$inferSelect${when(refs.length, ` & { ${refs.map(({ name }) => `${name}Name: string | null`).join('; ')} }`)}
type ${Stem}Values = Pick<typeof ${many}.$inferInsert, ${fields.map(({ key }) => `'${key}'`).join(' | ')}>

${aliased.map(({ name, ref }) => `const ${ref.joined} = alias(${ref.table}, '${snake(name)}_alias')`).join('\n')}

const sortColumns = {
  id: ${many}.id,
  ${sorts.join('\n')}
}

export interface ${Stem}Query {
  ${when(searched.length, 'q: string\n')}sort: keyof typeof sortColumns
  dir: 'asc' | 'desc'
  page: number
}

export interface ${Stem}Store {
  page(query: ${Stem}Query): Promise<Page<${type}>>
  find(id: number): Promise<${type} | undefined>
  add(input: ${Stem}Values): Promise<void>
  update(id: number, input: ${Stem}Values): Promise<void>
  /** False if the row has to stay, because another refers to it. */
  delete(id: number): Promise<boolean>
  ${refs.map(({ name }) => `${name}Choices(): Promise<Choice<number>[]>`).join('\n')}
}

export function ${stem}Store(db: Database): ${Stem}Store {
  const select = () => ${select}

  return {
    page({ ${when(searched.length, 'q, ')}sort, dir, page }) {
      ${when(searched.length, `const matching = contains([${searched.map(({ key }) => `${many}.${key}`)}], q)\n`)}const by = dir === 'asc' ? asc : desc
      return paginate(db, select()${when(searched.length, '.where(matching)')}.orderBy(by(sortColumns[sort]), by(${many}.id)), { page })
    },
    find: async (id) => (await select().where(eq(${many}.id, id)))[0],
    async add(input) {
      await db.insert(${many}).values(input)
    },
    async update(id, input) {
      await db.update(${many}).set(input).where(eq(${many}.id, id))
    },
    async delete(id) {
      try {
        await db.delete(${many}).where(eq(${many}.id, id))
        return true
      } catch (error) {
        if (error instanceof ConstraintError) return false
        throw error
      }
    },
    ${choices.join('\n')}
  }
}
`
}

export function form({ names, fields, refs, text }: Plan): string {
  const { many, stem, Stem } = names
  const lines = fields.map(({ name, key, label, kind, type, optional, values, ref }) => {
    const options = [
      `label: ${text.lazy(label)}`,
      when(!optional && type !== 'boolean', 'required: true'),
      ...(kind.options ?? []),
      when(ref, `choices: ${many}.${name}Choices`),
      when(values.length, `choices: ${name}Options`),
    ]
    return `${key}: field.${kind.field}({ ${options.filter(Boolean)} }),`
  })
  const enums = fields
    .filter(({ values }) => values.length > 0)
    .map(({ name, values }) => {
      const choices = values.map(
        (value) => `{ value: '${value}', label: ${text.lazy(capital(value.replace(/[-_]/g, ' ')))} }`,
      )
      return `export const ${name}Options = [${choices}] as const\n`
    })
  const definition = `defineForm({\n${lines.join('\n')}\n})`
  return `import { defineForm, field } from '@hagg/lib/forms'
${text.imports}${when(refs.length, `import type { ${Stem}Store } from './store.ts'\n`)}
${enums.join('\n')}
export const ${stem}Form = ${when(refs.length, `(${many}: ${Stem}Store) => `)}${definition}
`
}
