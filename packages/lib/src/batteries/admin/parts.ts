import { getTableName } from 'drizzle-orm'
import type { Deps } from '../../app/features/index.ts'
import { UserError } from '../../base/errors.ts'
import { textOf } from '../../base/scope.ts'
import { inWords } from '../../base/text/words.ts'
import type { Table } from '../../data/db/index.ts'
import { innerKey, type Store, storeOf } from '../../data/store/define.ts'
import type { AnyRow } from '../../data/store/types.ts'
import { formOf } from '../../web/records/form/define.ts'
import { recordList, type ShownColumn } from '../../web/records/index.ts'
import { path } from '../../web/routing/index.ts'
import { t } from './messages.ts'
import type { AdminLook, AnyOptions } from './options.ts'

/** A registered table in a running app. */
export type Panel = ReturnType<typeof partsOf> & { deps: Deps; look: AdminLook; store: Store<AnyRow, AnyRow> }

const builtIn = ['list', 'show', 'create', 'update', 'export']

/** The store, list and form that a registration stands for. A mistake in it stops the start. */
export function partsOf(table: Table, options: AnyOptions) {
  const { name, list, details = [], relations = {}, form } = options
  const subject = `The admin table "${name}" (${getTableName(table)})`
  function refuse(problem: string): never {
    throw new UserError(`${subject}: ${problem}`)
  }
  const badName = [name, ...Object.keys(options.actions ?? {})].find(
    (word) => !/^[a-z][a-z0-9-]*$/.test(word),
  )
  if (badName !== undefined) refuse(`write "${badName}" with lower-case letters, digits and dashes.`)
  const taken = builtIn.find((verb) => verb in (options.actions ?? {}))
  if (taken) refuse(`an action cannot be named "${taken}".`)

  const base = `/admin/${name}` as const
  const paths = {
    list: path(`${base}`),
    export: path(`${base}/export.csv`),
    create: path(`${base}/new`),
    choices: path(`${base}/choices/:name`),
    show: path(`${base}/:key`),
    edit: path(`${base}/:key/edit`),
  }
  const removal = options.delete ? { delete: { label: () => t('Delete'), danger: true } } : {}
  const actions = Object.entries({ ...options.actions, ...removal }).map(([verb, { label, danger }]) => {
    const own = options.delete && verb === 'delete' ? undefined : options.actions?.[verb]
    return { verb, label, danger, own, to: path(`${base}/do/${verb}`) }
  })

  function columnOf(key: string): ShownColumn<AnyRow> {
    const draw = options.format?.[key]
    return draw
      ? { key, draw: (row) => (row[key] === null ? undefined : draw(row[key] ?? '', row)) }
      : { key, tones: options.tones?.[key] }
  }

  const named = Object.entries(relations).flatMap(([key, title]) =>
    title ? [[`${key}_name`, [Reflect.get(table, key) ?? refuse(`it has no column "${key}".`), title]]] : [],
  )
  const { labels, valueLabels, search, filters, sort, sortBy } = options
  const definition = storeOf(table, {
    subject,
    title: list[0],
    with: Object.fromEntries(named),
    labels,
    valueLabels,
    sortBy,
  })
  const model = definition[innerKey]
  const shown = [...new Set([...list, ...details])]

  const notText = search?.map(model.one).find(({ type }) => type?.kind !== 'text' && type?.kind !== 'enum')
  if (notText) refuse(`"${notText.key}" is not text, so it cannot be searched. Make it a filter.`)
  const editor = form && formOf(definition, { given: form, choices: paths.choices, requireVersion: true })
  const unset = model.read.find(
    ({ key, own, type }) => own && !type?.nullable && !type?.hasDefault && !form?.[key],
  )
  if (form && unset && options.create !== false && !options.beforeSave) {
    refuse(`a new row needs "${unset.key}". Add it to form, set it in beforeSave, or say create: false.`)
  }

  return {
    options,
    label: () => textOf(options.label ?? inWords(name)),
    paths,
    actions,
    definition,
    model,
    shown,
    columns: shown.map(columnOf),
    form: editor,
    list: recordList(definition, {
      paths,
      columns: [columnOf(list[0]), ...list.slice(1).map(columnOf)],
      // `search` takes only text, so it has no way to name a relation.
      search: search?.length ? [...search, ...list.filter((key) => relations[key])] : (search ?? list),
      exported: shown,
      filters,
      sort,
      actions,
      id: 'admin-rows',
      fileName: name,
    }),
  }
}
