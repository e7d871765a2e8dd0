import { boundedCache } from '../../../base/cache.ts'
import { type Text, textOf } from '../../../base/scope.ts'
import { shortened } from '../../../base/text/line.ts'
import { innerKey, type Rows } from '../../../data/store/define.ts'
import { type Attribute, isOrdered, type Model } from '../../../data/store/model.ts'
import type { AnyRow } from '../../../data/store/types.ts'
import type { Child, Html } from '../../../view/html/index.ts'
import { Badge, type Tone } from '../../../view/ui/index.ts'
import type { Context } from '../../context/index.ts'
import { directionOf, namesIn, valueText } from './text.ts'
import { toneOf } from './tones.ts'

interface Drawn<Row> {
  label?: Text
  draw?(row: Row, ctx: Context): Child
  /** For its cells in a list, such as `text-end`. */
  class?: string
  /** The colours of an enum's or a boolean's badges, by value. Common words such as `done` and `failed` have theirs. */
  tones?: Readonly<Record<string, Tone>> | undefined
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

/** Draws a column's value on a page, cut off after `most` characters. What rows share is worked out once. */
export function cellOf(column: ResolvedColumn, ctx: Context, most = Infinity): (row: AnyRow) => Child {
  const { attribute, draw, whole, tones } = column
  if (draw || !attribute) return (row) => draw?.(row, ctx) ?? none
  if (attribute.link) {
    return (row) => {
      const names = namesIn(attribute, row)
      return names.length > 0 ? names.map((name) => <span class="tag">{shortened(name, most)}</span>) : none
    }
  }
  const textIn = (row: AnyRow) => shortened(valueText(attribute, row), whole ? Infinity : most)
  if (attribute.type?.kind === 'enum' || attribute.type?.kind === 'boolean') {
    const badges = boundedCache<Html, unknown>()
    const badge = (text: string, value: string): Html =>
      text ? (
        <Badge tone={tones && Object.hasOwn(tones, value) ? tones[value] : toneOf(value)}>{text}</Badge>
      ) : (
        none
      )
    return (row) => badges(row[attribute.key], () => badge(textIn(row), String(row[attribute.key])))
  }
  return (row) => {
    const text = textIn(row)
    const dir = directionOf(text)
    // A narrow table would otherwise give each word a line.
    const width = whole ? 'text-whole' : most < Infinity && text.length > 40 ? 'text-long' : undefined
    if (!text || !(width || dir)) return text || none
    return (
      <div class={width} dir={dir}>
        {text}
      </div>
    )
  }
}

const none = <span class="no-value">–</span>

export function ValueList(props: { ctx: Context; columns: readonly ResolvedColumn[]; row: AnyRow }): Html {
  return (
    <dl class="record-values">
      {props.columns.map((column) => [
        <dt>{textOf(column.label)}</dt>,
        <dd>{cellOf(column, props.ctx)(props.row)}</dd>,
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
