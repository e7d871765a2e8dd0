import { innerKey, type StoreDefinition } from '../../data/store/define.ts'
import type { AnyRow, Key } from '../../data/store/types.ts'
import { decodeKey, encodeKey, parsePlain, plain, schemaFor } from '../../data/store/values.ts'
import type { Param } from '../routing/index.ts'

declare const spelled: unique symbol

/** A row's key that a link can hold. */
export type RowKey<Row> = Key<Row> & { readonly [spelled]: true }

export interface KeyParam<Row> extends Param<RowKey<Row>> {
  /** For a link to this row. */
  of(row: Row): RowKey<Row>
}

/** Any other might be lost from an address, or be taken for one of the routes beside it. */
const isPlain = (text: string): boolean => /^(?!(new|export|delete|choices)$)\w[\w-]*$/.test(text)

/**
 * The parameter for a primary key of any name and type, and of any number of columns.
 *
 * @example
 * const key = keyParam(albumStore)
 * const show = path('/albums/:id', { params: { id: key } })
 * show({ id: key.of(album) })
 */
export function keyParam<Row, New>({ [innerKey]: model }: StoreDefinition<Row, New>): KeyParam<Row> {
  const only = model.keys.length === 1 ? model.keys[0] : undefined

  function textOf(row: AnyRow): string {
    const text = only && String(plain(only, row[only.key]))
    if (text && (isPlain(text) || /^-\d+$/.test(text))) return text
    return `~${encodeKey(model, row)}`
  }
  function of(row: AnyRow): RowKey<Row> {
    const key = Object.fromEntries(model.keys.map(({ key }) => [key, row[key]]))
    // A link writes its values with `String()`. The brand exists only as a type.
    return Object.defineProperty(key, 'toString', { value: () => textOf(key) }) as never
  }
  return {
    schema: only && only.kind !== 'text' ? schemaFor(only) : undefined,
    // A store's row is an object with its keys.
    of: (row) => of(row as AnyRow),
    parse(text) {
      const key = text.startsWith('~')
        ? decodeKey(model, text.slice(1))
        : only && { [only.key]: parsePlain(only, text) }
      return key && model.keys.every((type) => key[type.key] !== undefined) ? of(key) : undefined
    },
  }
}
