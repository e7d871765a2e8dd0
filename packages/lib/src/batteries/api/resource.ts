import { found, HttpError, InvalidInput } from '../../base/errors.ts'
import type { JsonSchema } from '../../base/json-schema.ts'
import { innerKey, type Rows, type StoreDefinition } from '../../data/store/define.ts'
import type { AnyRow, Key, Writer } from '../../data/store/types.ts'
import type { Context, RespondOptions, User } from '../../web/context/index.ts'
import { deleteRow } from '../../web/records/actions/deletion.tsx'
import type { RecordFormDefinition } from '../../web/records/form/define.ts'
import type { RecordListDefinition } from '../../web/records/list/define.ts'
import { type Address, urlOf } from '../../web/records/show/links.tsx'
import type { Output } from './endpoint.ts'
import { listingOf } from './listing.ts'
import { described } from './operation.ts'
import { representationOf, requireMatch, sendTagged } from './representation.ts'
import { inputSchema, saveJson } from './saving.ts'

type Handles<Params> = (ctx: Context<User, Params>) => Promise<Response>
type OneRow<Row> = Handles<{ id: Key<Row> }>

/** Gives the rows that a request may reach, such as those of its user or team. */
type Reach<S, Params = unknown> = (ctx: Context<User, Params>) => S | Promise<S>

/** A store's rows in the API. Each method makes the handler of one route. */
export interface Resource<Row> extends Output<Row> {
  /** The row as the API gives it. */
  json(row: Row): Record<string, unknown>
  list<Params>(list: RecordListDefinition<Row>, rows: Reach<Rows<Row>, Params>): Handles<Params>
  show(rows: Reach<Rows<Row>>): OneRow<Row>
  create<Values, Data, Params>(
    form: RecordFormDefinition<Row, Values, Data>,
    rows: Reach<Rows<Row> & Pick<Writer<Row, NoInfer<Values>>, 'add'>, Params>,
  ): Handles<Params>
  /** `write` takes the place of `store.add`. */
  create<Values, Data, Params>(
    form: RecordFormDefinition<Row, Values, Data>,
    rows: Reach<Rows<Row>, Params>,
    write: (ctx: Context<User, Params>, values: Values, data: Data) => Promise<Row>,
  ): Handles<Params>
  /** For a PATCH. `write` takes the place of `store.update`, and must call `changes` inside its transaction. */
  update<Values, Data>(
    form: RecordFormDefinition<Row, Values, Data>,
    rows: Reach<Rows<Row>>,
    write?: (
      ctx: Context<User>,
      changes: (current: Row) => Partial<Values>,
      data: Data,
      row: Row,
    ) => Promise<Row>,
  ): OneRow<Row>
  /** `run` takes the place of `store.delete`. If it takes a `db.lock`, name that as `lock`. */
  delete(
    rows: Reach<Rows<Row>>,
    options?: { run?(ctx: Context<User>, row: Row): PromiseLike<unknown>; lock?: string },
  ): OneRow<Row>
}

export interface ResourceOptions<Row> {
  /** What the OpenAPI document calls one, such as `Ticket`. */
  name: string
  /** All that an answer holds, so a new column never leaks. */
  fields: readonly (keyof Row & string)[]
  /** The path of one row, for the `Location` of a new one. */
  at?: Address
}

/**
 * Declares how the API shows a store's rows.
 *
 * @example
 * const ticketApi = resource(ticketStore, { name: 'Ticket', fields: ['id', 'title'], at: paths.apiOne })
 * route.get(paths.apiList, teamCan('ticket:list'), ticketApi.list(ticketList, (ctx) => tickets.of(ctx.team)))
 */
export function resource<Row, New>(
  definition: StoreDefinition<Row, New>,
  options: ResourceOptions<NoInfer<Row>>,
): Resource<Row> {
  // The options have been checked against the store; from here on its values go by name.
  return resourceOf(definition as never, options as never) as never
}

function resourceOf(
  definition: StoreDefinition<AnyRow, AnyRow>,
  { name, fields, at }: ResourceOptions<AnyRow>,
): Resource<AnyRow> {
  const model = definition[innerKey]
  if (!/^[A-Za-z]\w*$/.test(name)) model.refuse(`its name in the API is letters and digits, not "${name}".`)
  const shown = representationOf(model, name, fields)
  const { json } = shown
  const answer = () => ({ status: 200, output: shown.schema, tagged: true })
  const summary = (verb: string) => `${verb} ${name.replace(/(?<=.)[A-Z]/g, ' $&').toLowerCase()}`
  const open = async <P>(rows: Reach<Rows<AnyRow>, P>, ctx: Context<User, P>) => (await rows(ctx))[innerKey]
  const send = (ctx: Context, row: AnyRow, options?: RespondOptions) =>
    sendTagged(ctx, json(row), { ...options, files: shown.files(row) })

  return {
    get schema() {
      return shown.schema
    },
    json,

    list({ plan }, rows) {
      const listing = listingOf(model, plan)
      const page = (): JsonSchema => ({
        title: `${name}List`,
        type: 'object',
        properties: {
          items: { type: 'array', items: shown.schema },
          next: { type: ['string', 'null'], description: 'Send it as `after` for more. Null at the end.' },
          previous: {
            type: ['string', 'null'],
            description: 'Send it as `before` to go back. Null at the start.',
          },
        },
        required: ['items', 'next', 'previous'],
      })
      return described(
        () => ({
          ...answer(),
          summary: summary('List each'),
          query: listing.schemas(),
          output: page(),
          condition: 'If-None-Match',
        }),
        async (ctx) => {
          const slice = await (await open(rows, ctx)).sliceOf(fields, listing.read(ctx))
          const { next = null, previous = null } = slice
          return sendTagged(ctx, { items: slice.rows.map(json), next, previous })
        },
      )
    },

    show: (rows) =>
      described(
        () => ({ ...answer(), summary: summary('Read one'), condition: 'If-None-Match' }),
        async (ctx) => send(ctx, found(await (await open(rows, ctx)).find(ctx.params.id))),
      ),

    create<Values, Data, Params>(
      { plan }: RecordFormDefinition<AnyRow, Values, Data>,
      rows: Reach<Rows<AnyRow>, Params>,
      write?: (ctx: Context<User, Params>, values: never, data: never) => Promise<AnyRow>,
    ): Handles<Params> {
      return described(
        () => ({
          ...answer(),
          summary: summary('Add one'),
          status: 201,
          input: inputSchema(plan, model, false),
        }),
        async (ctx) => {
          const store = await open(rows, ctx)
          const row = await saveJson(plan, { ctx, store }, (values, data) =>
            write ? write(ctx, values() as never, data as never) : store.add(values()),
          )
          return send(ctx, row, { status: 201, headers: at && { location: urlOf(ctx, at, row) } })
        },
      )
    },

    update: ({ plan }, rows, write) =>
      described(
        () => ({
          ...answer(),
          summary: summary('Change one'),
          input: inputSchema(plan, model, true),
          condition: 'If-Match',
        }),
        async (ctx) => {
          const store = await open(rows, ctx)
          const row = found(await store.find(ctx.params.id))
          requireMatch(ctx, shown, row)
          const save: Parameters<typeof saveJson>[2] = (changes, data) => {
            const ifUnchanged = (current: AnyRow) => {
              requireMatch(ctx, shown, current)
              return changes(current)
            }
            return write
              ? write(ctx, ifUnchanged as never, data as never, row)
              : store.update(row, ifUnchanged)
          }
          return send(ctx, await saveJson(plan, { ctx, store }, save, { row, shown: json(row) }))
        },
      ),

    delete: (rows, { run, lock } = {}) =>
      described(
        () => ({ summary: summary('Delete one'), status: 204, condition: 'If-Match' }),
        async (ctx) => {
          const store = await open(rows, ctx)
          try {
            await store.db.transaction(async () => {
              if (lock) await store.db.lock(lock)
              const row = found(await store.lock(ctx.params.id))
              requireMatch(ctx, shown, row)
              await deleteRow(row, run ? () => run(ctx, row) : store.delete)
            })
          } catch (error) {
            // There is no input to be at fault.
            throw error instanceof InvalidInput ? new HttpError(409, error.message) : error
          }
          return ctx.respond(null, { status: 204 })
        },
      ),
  }
}
