import { type Text, textOf } from '../../../base/scope.ts'
import { innerKey, type Rows } from '../../../data/store/define.ts'
import { type Attribute, isOrdered, type Model } from '../../../data/store/model.ts'
import type { AnyRow } from '../../../data/store/types.ts'
import type { Child, Html } from '../../../view/html/index.ts'
import type { Context } from '../../context/index.ts'
import { namesIn, shortened, valueText } from './text.ts'

interface Drawn<Row> {
  label?: Text
  draw?(row: Row, ctx: Context): Child
  /** For its cells in a list, such as `d-none d-md-table-cell`. */
  class?: string
  /** A list cuts a text off after 80 characters. This shows all of it, with its line breaks. */
  whole?: boolean
}

/** A value of the row, perhaps drawn in another way; or under a name of its own, one that `draw` computes. */
export type ShownColumn<Row> =
  | (keyof Row & string)
  | (Drawn<Row> & { key: keyof Row & string })
  | (Drawn<Row> & Required<Pick<Drawn<Row>, 'label' | 'draw'>> & { name: string; sort?: keyof Row & string })

/** A column with its names resolved. */
export interface ResolvedColumn extends Drawn<AnyRow> {
  name: string
  label: Text
  attribute: Attribute | undefined
  /** The key that it sorts by, if it does. */
  sort: string | undefined
}

export function resolveColumn<Row>(model: Model, typed: ShownColumn<Row>): ResolvedColumn {
  // It has been checked against the row; from here on values go by name.
  const given = (typeof typed === 'string' ? { key: typed } : typed) as Exclude<ShownColumn<AnyRow>, string>
  if ('name' in given) return { sort: undefined, ...given, attribute: undefined }
  const attribute = model.one(given.key)
  const sort = isOrdered(attribute) ? given.key : undefined
  return { label: attribute.label, ...given, name: given.key, attribute, sort }
}

/** A value on a page, cut off after `most` characters. */
export function cell(column: ResolvedColumn, row: AnyRow, ctx: Context, most = Infinity): Child {
  const { attribute, draw, whole } = column
  if (draw || !attribute) return draw?.(row, ctx) ?? none
  if (attribute.link) {
    const names = namesIn(attribute, row)
    return names.length > 0
      ? names.map((name) => <span class="tag me-1">{shortened(name, most)}</span>)
      : none
  }
  const text = shortened(valueText(attribute, row), whole ? Infinity : most)
  if (!text) return none
  // A narrow table would otherwise give each word a line.
  if (whole) return <div style="min-width: 16rem; white-space: pre-wrap">{text}</div>
  if (most < Infinity && text.length > 40) return <div style="min-width: 12rem">{text}</div>
  return attribute.type?.kind === 'enum' ? <span class="tag">{text}</span> : text
}

const none = <span class="text-body-secondary">–</span>

export function ValueList(props: { ctx: Context; columns: readonly ResolvedColumn[]; row: AnyRow }): Html {
  return (
    <dl
      class="record-values d-grid column-gap-4 text-break"
      style="grid-template-columns: fit-content(40%) 1fr; white-space: pre-wrap"
    >
      {props.columns.map((column) => [
        <dt>{textOf(column.label)}</dt>,
        <dd>{cell(column, props.row, props.ctx)}</dd>,
      ])}
    </dl>
  )
}

export interface DetailsProps<Row> {
  ctx: Context
  store: Rows<Row>
  row: NoInfer<Row>
  columns: readonly ShownColumn<NoInfer<Row>>[]
}

/**
 * A card with these values of one row.
 *
 * @example <Details ctx={ctx} store={tickets} row={ticket} columns={['state', 'assigneeId', 'body']} />
 */
export function Details<Row extends object>({ ctx, store, row, columns }: DetailsProps<Row>): Html {
  const resolved = columns.map((column) => resolveColumn(store[innerKey].model, column))
  return (
    <div class="card card-body">
      {/* A store's row is an object with its keys. */}
      <ValueList ctx={ctx} columns={resolved} row={row as AnyRow} />
    </div>
  )
}
