import { HttpError } from '../../../base/errors.ts'
import type { Text } from '../../../base/scope.ts'
import { type Inner, innerKey, type Rows, type StoreDefinition } from '../../../data/store/define.ts'
import { type Attribute, isOrdered, isText } from '../../../data/store/model.ts'
import type { AnyRow, ListPage, Selection } from '../../../data/store/types.ts'
import { isAmount } from '../../../data/store/values.ts'
import { classes } from '../../../view/html/index.ts'
import { splitUrl } from '../../../view/ui/list.ts'
import type { Context } from '../../context/index.ts'
import { param } from '../../routing/index.ts'
import { readQuery } from '../../routing/values.ts'
import { type ResolvedColumn, resolveColumn, type ShownColumn } from '../show/columns.tsx'
import { type Address, urlOf } from '../show/links.tsx'
import { t } from '../show/messages.ts'
import { slugOf } from '../show/text.ts'
import { sendRows } from './export.ts'
import { type Filters, filterReader } from './filters.ts'

/** A button for the ticked rows. Its route answers with `confirmAction`. */
export interface BulkAction {
  label: Text
  to: Address
  danger?: boolean | undefined
}

/** The routes around a list. Each is offered to those whom it admits. */
export interface ListPaths {
  list: Address
  /** A row's name links to the first of these two. */
  show?: Address
  edit?: Address
  /** It answers with the list's `export`. */
  export?: Address
  /** It answers with `confirmDeletion`, for the ticked rows. */
  deleteMany?: Address
  /** It answers with `suggest`. */
  choices?: Address
}

type Keys<Row> = readonly (keyof Row & string)[]

export interface RecordListOptions<Row> {
  paths: ListPaths
  /** The first that is not `whole` names a row, and links to it. */
  columns: readonly [ShownColumn<Row>, ...ShownColumn<Row>[]]
  /** Further values to search and export. */
  details?: Keys<Row>
  /** Default: those of `columns` and `details`, but for SQL of your own. */
  search?: Keys<Row>
  /** Default: the primary key, `columns` and `details`, each reference with its name. */
  exported?: Keys<Row>
  filters?: Keys<Row>
  /** Default: the primary key, highest first. */
  sort?: readonly [keyof Row & string, 'asc' | 'desc']
  actions?: readonly BulkAction[]
  /** The id of its partial. Default: the table's name and `-list`. */
  id?: string
  /** What an export is called. Default: the table's name. */
  fileName?: string
}

/** One view of a list, for `<List>`. */
export interface ListState<Row> {
  /** 422 when a filter is not valid. */
  readonly status: number
  readonly page: ListPage<Row>
  /** @internal */
  readonly view: ListView
}

export interface ListView extends Filters {
  ctx: Context
  store: Inner
  id: string
  url: string
  /** The parameters of the paths, for a list on another row's page. */
  parent: object | undefined
  paths: ListPaths
  columns: readonly ResolvedColumn[]
  actions: readonly BulkAction[]
  searchable: boolean
  narrowed: boolean
  sort: string
  dir: 'asc' | 'desc'
}

export interface RecordListDefinition<Row> {
  /** The rows that the request's query asks for. */
  read(ctx: Context, store: Rows<Row>): Promise<ListState<Row>>
  /** The first rows, to show on the page of `parent`, which fills the paths. Its links lead to the list's own page. */
  embed(ctx: Context, store: Rows<Row>, parent: object): Promise<ListState<Row>>
  /** Answers with every row that matches the query: as CSV, or with `?format=json` as JSON. */
  export(ctx: Context, store: Rows<Row>, onStart?: (narrowed: boolean) => unknown): Promise<Response>
  /** @internal */
  readonly plan: ListPlan
}

/** What a list can be asked, however it is shown. */
export interface ListPlan {
  search: readonly string[]
  filters: readonly Attribute[]
  /** The keys that it sorts by, and its order until it is asked for another. */
  sorts: readonly string[]
  first: { sort: string | undefined; dir: 'asc' | 'desc' }
}

const cursor = param.text({ maxLength: 8000 }).or(undefined)

/** Numbers stand at the end, and only words wrap. */
function classOf({ attribute, class: own }: ResolvedColumn): string | undefined {
  if (!attribute) return own
  const { type, target, link } = attribute
  if (isText(type) || target || link || ['json', 'enum', 'boolean'].includes(type?.kind ?? '')) return own
  return classes('text-nowrap', isAmount(type) && 'text-end', own)
}

/**
 * Declares a list with its search, order, filters, bulk actions and export.
 *
 * @example
 * const ticketList = recordList(ticketStore, { paths, columns: ['subject', 'state'], filters: ['state'] })
 * const list = await ticketList.read(ctx, tickets)
 * return ctx.render(<List list={list} />, { status: list.status })
 */
export function recordList<Row, New>(
  definition: StoreDefinition<Row, New>,
  options: RecordListOptions<NoInfer<Row>>,
): RecordListDefinition<Row> {
  const model = definition[innerKey]
  const { paths, id = `${slugOf(model.table)}-list`, fileName = slugOf(model.table) } = options
  const columns = options.columns
    .map((column) => resolveColumn(model, column))
    .map((column) => ({ ...column, class: classOf(column) }))
  const shown = [
    ...columns.flatMap(({ attribute }) => attribute ?? []),
    ...(options.details ?? []).map(model.one),
  ]
  const search = options.search ?? shown.flatMap(({ key, type }) => (type ? key : []))
  const withNames = [...model.keys, ...shown].flatMap(({ key }) => [key, model.one(key).nameKey ?? key])
  const exported = [...new Set(options.exported ?? withNames)].map(model.one)
  const filters = options.filters?.map(model.one) ?? []
  const [firstSort = '', firstDir = 'desc'] = options.sort ?? []
  const opaque =
    filters.find((one) => !one.type || !(one.link || isOrdered(one))) ??
    (firstSort ? [model.one(firstSort)] : []).find((one) => !isOrdered(one))
  if (opaque)
    model.refuse(
      `"${opaque.key}" is ${opaque.type?.kind ?? 'computed'}, which cannot be a filter or the order.`,
    )

  const readFilters = filterReader(filters)
  const removal = paths.deleteMany ? [{ label: () => t('Delete'), to: paths.deleteMany, danger: true }] : []
  const actions = [...(options.actions ?? []), ...removal]
  const kinds = {
    q: param.text({ maxLength: 200 }).or(''),
    sort: param.choice(columns.flatMap(({ name, sort }) => (sort ? name : []))).or(undefined),
    dir: param.choice(['asc', 'desc']).or(undefined),
    page: param.page,
    after: cursor,
    before: cursor,
    format: param.choice(['csv', 'json']).or('csv'),
  }
  type Query = { [Name in keyof typeof kinds]: NonNullable<ReturnType<(typeof kinds)[Name]['parse']>> }

  async function viewOf(ctx: Context, store: Inner, parent?: object) {
    // `kinds` has parsed them.
    const query: Partial<Query> = parent ? {} : (readQuery(ctx, kinds) as Query)
    const url = parent ? urlOf(ctx, paths.list, parent) : ctx.url
    const read = await readFilters({ ctx, store, choices: paths.choices }, splitUrl(url)[1])
    const selection: Selection<AnyRow> = { q: query.q, search, filter: read.filter }
    const narrowed = Boolean(query.q?.trim() || read.problems) || Object.keys(read.filter).length > 0
    const column = columns.find((one) => (query.sort ? one.name === query.sort : one.sort === firstSort))
    const dir = query.dir ?? (query.sort ? 'asc' : firstDir)
    const view = { ...read, ctx, store, id, url, parent, paths, columns, actions, narrowed, dir }
    const state: ListView = { ...view, searchable: search.length > 0, sort: column?.name ?? '' }
    return { view: state, query, selection, sort: column?.sort ?? (firstSort || undefined) }
  }

  async function read(ctx: Context, store: Rows<Row>, parent?: object): Promise<ListState<Row>> {
    const { view, query, selection, sort } = await viewOf(ctx, store[innerKey], parent)
    if (view.problems)
      return { status: 422, view, page: { rows: [], page: 1, perPage: 25, total: 0, pages: 1 } }
    const { after, before } = query
    const page = await view.store.page({ ...selection, sort, dir: view.dir, page: query.page, after, before })
    // The inner store gives the same rows.
    return { status: 200, view, page: page as ListPage<Row> }
  }

  const sorts = [...new Set(columns.flatMap(({ sort }) => sort ?? []))]
  return {
    plan: { search, filters, sorts, first: { sort: firstSort || undefined, dir: firstDir } },
    read: (ctx, store) => read(ctx, store),
    embed: read,
    async export(ctx, store, onStart) {
      const { view, query, selection } = await viewOf(ctx, store[innerKey])
      if (view.problems) throw new HttpError(400, view.problems)
      const rows = view.store.each(selection)
      await onStart?.(view.narrowed)
      return sendRows(ctx, rows, exported, fileName, query.format ?? 'csv')
    },
  }
}
