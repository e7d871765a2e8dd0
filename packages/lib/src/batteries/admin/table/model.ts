import { getTableName } from 'drizzle-orm'
import type { Deps } from '../../../app/features/index.ts'
import { UserError } from '../../../base/errors.ts'
import { type Text, textOf } from '../../../base/scope.ts'
import { type Column, type ColumnDescription, describeColumns, type Table } from '../../../data/db/index.ts'
import type { IconName } from '../../../view/assets/index.ts'
import type { Child } from '../../../view/html/index.ts'
import { param, path } from '../../../web/routing/index.ts'
import type { AnyOptions } from './options.ts'

/** A foreign key's other side: the column that it points at, and the one that names a row there. */
export interface Relation {
  table: Table
  target: ColumnDescription
  title: Column
}

export interface AdminColumn extends ColumnDescription {
  label(): string
  relation: Relation | undefined
  /** The values of an enum. */
  choices: { value: string; label: Text }[] | undefined
}

/** A registration with its names resolved. */
export type Model = ReturnType<typeof modelOf>

export type Action = Model['actions'][number]

/** The app's components that the pages of a table are drawn with. */
export interface AdminLook {
  Page(props: { title: string; lead?: Child; actions?: Child; children?: Child }): Child
  EmptyState(props: { icon: IconName; children: Child }): Child
}

/** A registered table in a running app. */
export type Panel = Model & { deps: Deps; look: AdminLook }

const builtIn = ['list', 'show', 'create', 'update', 'export']

function inWords(name: string): string {
  const words = name.replace(/[A-Z]/g, ' $&').replaceAll('-', ' ').toLowerCase()
  return words.charAt(0).toUpperCase() + words.slice(1)
}

export const isComparable = ({ kind }: AdminColumn): boolean => kind !== 'json' && kind !== 'bytes'

/** Resolves a registration. A mistake in it stops the start. */
export function modelOf(table: Table, options: AnyOptions) {
  const { name, form, actions = {} } = options
  function refuse(problem: string): never {
    throw new UserError(`The admin table "${name}" (${getTableName(table)}): ${problem}`)
  }

  function relationOf({ key, references }: ColumnDescription): Relation | undefined {
    const title = options.relations?.[key]
    if (!title) return undefined
    const theirs = references ? describeColumns(references.table) : []
    const target = theirs.find(({ column }) => column === references?.column)
    if (references && target && theirs.some(({ column, kind }) => column === title && kind === 'text')) {
      return { table: references.table, target, title }
    }
    return refuse(`the relation "${key}" must be a foreign key, and name a text column of the other table.`)
  }

  const all = describeColumns(table).map((column): AdminColumn => {
    const relation = relationOf(column)
    const label = options.labels?.[column.key] ?? inWords(column.key.replace(/Id$/, relation ? '' : 'Id'))
    const names = options.valueLabels?.[column.key]
    const choices = column.values?.map((value) => ({ value, label: names?.[value] ?? value }))
    return { ...column, relation, choices, label: () => textOf(label) }
  })
  const one = (key: string) =>
    all.find((column) => column.key === key) ?? refuse(`it has no column "${key}".`)

  const keys = all.filter(({ primaryKey }) => primaryKey)
  const list = options.list.map(one)
  const filters = options.filters?.map(one) ?? []
  const sorted = options.sort && one(options.sort[0])
  const writable = Object.keys(form ?? {}).map(one)
  if (keys.length === 0) refuse('it needs a primary key.')
  const opaque = [...keys, ...filters, ...(sorted ? [sorted] : [])].find((column) => !isComparable(column))
  if (opaque) refuse(`"${opaque.key}" is ${opaque.kind}, which cannot be a key, a filter or the order.`)
  const search = options.search?.map(one) ?? list.filter(({ kind }) => kind === 'text')
  const notText = search.find(({ kind }) => kind !== 'text' && kind !== 'enum')
  if (notText) refuse(`"${notText.key}" is not text, so it cannot be searched. Make it a filter.`)
  const badName = [name, ...Object.keys(actions)].find((word) => !/^[a-z][a-z0-9-]*$/.test(word))
  if (badName !== undefined) refuse(`write "${badName}" with lower-case letters, digits and dashes.`)
  const taken = builtIn.find((verb) => verb in actions)
  if (taken) refuse(`an action cannot be named "${taken}".`)
  const bytes = writable.find(({ key, kind }) => kind === 'bytes' && form?.[key] === true)
  if (bytes) refuse(`no field fits the bytes of "${bytes.key}". Give it one of your own.`)
  const unset = all.find((column) => !column.nullable && !column.hasDefault && !writable.includes(column))
  if (form && unset && options.create !== false && !options.beforeSave) {
    refuse(`a new row needs "${unset.key}". Add it to form, set it in beforeSave, or say create: false.`)
  }

  const base = `/admin/${name}` as const
  const query = {
    q: param.text({ maxLength: 200 }).or(''),
    sort: param.choice(list.filter(isComparable).map(({ key }) => key)).or(undefined),
    dir: param.choice(['asc', 'desc']).or(undefined),
    page: param.page,
  }
  return {
    table,
    options,
    label: () => textOf(options.label ?? inWords(name)),
    all,
    keys,
    list,
    title: one(options.list[0]),
    shown: [...new Set([...list, ...(options.details?.map(one) ?? [])])],
    search,
    filters,
    writable,
    actions: Object.entries(actions).map(([name, action]) => ({
      ...action,
      name,
      path: path(`${base}/do/${name}`),
    })),
    paths: {
      list: path(`${base}`, { query }),
      export: path(`${base}/export.csv`, { query }),
      create: path(`${base}/new`),
      choices: path(`${base}/choices/:name`),
      show: path(`${base}/:key`),
      edit: path(`${base}/:key/edit`),
    },
  }
}
