import { Readable } from 'node:stream'
import { writeCsv } from '../../../base/csv/index.ts'
import type { Attribute } from '../../../data/store/model.ts'
import type { AnyRow } from '../../../data/store/types.ts'
import { isAmount, isMisfit, plain } from '../../../data/store/values.ts'
import type { Context } from '../../context/index.ts'
import { namesIn } from '../show/text.ts'

function cellOf(attribute: Attribute, row: AnyRow) {
  const { key, type, link } = attribute
  if (link) return namesIn(attribute, row).join('; ')
  const value = plain(type, row[key])
  const isNumber = typeof row[key] === 'bigint' || (isAmount(type) && !isMisfit(type, row[key]))
  return isNumber && typeof value === 'string' ? { digits: value } : value
}

/** Decimals and 64-bit integers stay strings, since many readers would round them. */
const memberOf = ({ key, type, link }: Attribute, row: AnyRow): unknown =>
  link || type?.kind === 'json' ? row[key] : plain(type, row[key])

async function* mapped<T>(
  rows: AsyncIterable<AnyRow>,
  attributes: readonly Attribute[],
  read: (attribute: Attribute, row: AnyRow) => T,
): AsyncGenerator<Record<string, T>> {
  for await (const row of rows) yield Object.fromEntries(attributes.map((one) => [one.key, read(one, row)]))
}

async function* jsonArray(items: AsyncIterable<object>): AsyncGenerator<Buffer> {
  let [text, separator] = ['[', '\n']
  for await (const item of items) {
    text += separator + JSON.stringify(item)
    separator = ',\n'
    if (text.length < 65_536) continue
    yield Buffer.from(text)
    text = ''
  }
  yield Buffer.from(`${text}\n]\n`)
}

/** Answers with a file that is written as the client reads it. */
export function sendRows(
  ctx: Context,
  rows: AsyncIterable<AnyRow>,
  attributes: readonly Attribute[],
  name: string,
  format: 'csv' | 'json',
): Response {
  const keys = attributes.map(({ key }) => key)
  const body =
    format === 'csv'
      ? writeCsv(keys, mapped(rows, attributes, cellOf))
      : // Node's type for a web stream is not the DOM's.
        (Readable.toWeb(
          Readable.from(jsonArray(mapped(rows, attributes, memberOf)), { objectMode: false }),
        ) as ReadableStream)
  return ctx.respond(body, {
    headers: {
      'content-type': format === 'csv' ? 'text/csv; charset=utf-8' : 'application/json',
      'content-disposition': `attachment; filename="${name}.${format}"`,
      'cache-control': 'no-store',
    },
  })
}
