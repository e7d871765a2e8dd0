// A row as the API gives it, and the ETag of that.
import { hash } from 'node:crypto'
import { HttpError } from '../../base/errors.ts'
import { type JsonSchema, orNull } from '../../base/json-schema.ts'
import { PortableColumn } from '../../data/db/schema/column.ts'
import type { Attribute, Model } from '../../data/store/model.ts'
import type { AnyRow } from '../../data/store/types.ts'
import { idsIn, plain, schemaFor } from '../../data/store/values.ts'
import type { Context, RespondOptions } from '../../web/context/index.ts'

export interface Representation {
  schema: JsonSchema
  json(row: AnyRow): AnyRow
  /** The keys of a row's files. An answer has only their names, so its ETag takes these too. */
  files(row: AnyRow): string
}

/** A reference is its key, in the answer as in a request. */
function memberOf({ type, link, target }: Attribute, value: unknown): unknown {
  if (link) return target ? idsIn(value) : value
  return type?.kind === 'json' ? value : plain(type, value)
}

function schemaOfMember({ type, link, own, label }: Attribute): JsonSchema {
  const schema = schemaFor(type)
  const whole = link
    ? { type: 'array' as const, items: schema }
    : own && !type?.nullable
      ? schema
      : orNull(schema)
  return { ...whole, description: label() }
}

export function representationOf(model: Model, title: string, keys: readonly string[]): Representation {
  const members = keys.map(model.one)
  const hidden = members.find((one) => !model.read.includes(one))
  if (hidden) model.refuse(`"${hidden.key}" is never read, so the API cannot give it.`)
  const files = model.read.filter(({ value }) => value instanceof PortableColumn && value.marks.holds)
  const blank: AnyRow = Object.fromEntries(keys.map((key) => [key, null]))
  return {
    get schema(): JsonSchema {
      const properties = Object.fromEntries(members.map((one) => [one.key, schemaOfMember(one)]))
      return { title, type: 'object', properties, required: keys }
    },
    files: (row) => files.map(({ key }) => row[key]).join(),
    json(row) {
      // Copying an object that has all its keys is quicker than adding them one by one.
      const json = { ...blank }
      for (const one of members) json[one.key] = memberOf(one, row[one.key])
      return json
    },
  }
}

const digest = (text: string): string => hash('sha256', text, 'base64url').slice(0, 22)

/** A proxy that compresses makes an ETag weak or adds to it, so a header need only contain ours. */
const matches = (header: string, tag: string): boolean => header.trim() === '*' || header.includes(tag)

/** Answers with JSON and its ETag, or a GET with 304 if the client has that. */
export function sendTagged(
  ctx: Context,
  value: unknown,
  { status = 200, headers: more, files = '' }: RespondOptions & { files?: string } = {},
): Response {
  const text = JSON.stringify(value)
  const tag = digest(text + files)
  const headers = { 'cache-control': 'no-store', etag: `"${tag}"`, ...more }
  const known = ctx.header('if-none-match')
  if (known && /^(GET|HEAD)$/.test(ctx.request.method) && matches(known, tag))
    return ctx.respond(null, { status: 304, headers })
  return ctx.respond(text, { status, headers: { 'content-type': 'application/json', ...headers } })
}

/** Throws a 412 if the request has an `If-Match` for another state of the row. */
export function requireMatch(ctx: Context, { json, files }: Representation, row: AnyRow): void {
  const expected = ctx.header('if-match')
  if (expected === undefined || matches(expected, digest(JSON.stringify(json(row)) + files(row)))) return
  throw new HttpError(412, 'This entry has changed since that ETag. Read it again.')
}
