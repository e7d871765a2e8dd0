import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import { asText, type JsonSchema } from '../../base/json-schema.ts'
import type { Context } from '../../web/context/index.ts'
import type { FormDefinition } from '../../web/forms/index.ts'
import { bindJson, jsonBody, schemaOf } from '../../web/forms/reading/strict.ts'
import { described, readingAll } from './operation.ts'

/** What an answer holds: only what it lists. */
export interface Output<T> {
  readonly schema: JsonSchema
  json(value: T): unknown
}

type Schema<T> = StandardSchemaV1<T, unknown> & StandardJSONSchemaV1<T, unknown>

export interface EndpointOptions<Data, Result> {
  summary: string
  /** A form, which reads the JSON body. */
  input?: Pick<FormDefinition<Data, never>, 'bind' | 'fill'>
  /** A `resource`, or a schema such as zod's. Without it the answer is a 204. */
  output?: Output<Result> | Schema<Result>
  /** Default: 200. */
  status?: number
}

/** zod has no JSON for these two. Other libraries pass over its options. */
const libraryOptions = {
  unrepresentable: 'any',
  override({
    zodSchema,
    jsonSchema,
  }: {
    zodSchema: { _zod: { def: { type: string } } }
    jsonSchema: JsonSchema
  }) {
    const { type } = zodSchema._zod.def
    Object.assign(jsonSchema, { date: asText.instant, bigint: asText.bigint }[type])
  },
}

function outputOf<T>(given: Output<T> | Schema<T>): Output<T> {
  if (!('~standard' in given)) return given
  const { validate, jsonSchema } = given['~standard']
  return {
    get schema() {
      const { $schema: _, ...schema } = jsonSchema.output({ target: 'draft-2020-12', libraryOptions })
      return schema
    },
    async json(value) {
      const result = await validate(value)
      // The server's fault, so it must not look like a schema's error about the request.
      if (result.issues)
        throw new Error(`The answer does not fit its output: ${JSON.stringify(result.issues)}`)
      return JSON.parse(
        JSON.stringify(result.value, (_, part) => (typeof part === 'bigint' ? String(part) : part)),
      )
    },
  }
}

/**
 * A handler of your own for the API, with what the OpenAPI document needs to know of it.
 *
 * @example
 * endpoint({ summary: 'Close a ticket', input: reasonForm, output: ticketApi }, (ctx, { reason }) =>
 *   tickets.update(ctx.params.id, { state: 'closed', reason }))
 */
export function endpoint<C extends Context, Data = undefined, Result = unknown>(
  options: EndpointOptions<Data, Result>,
  handle: (ctx: C, data: Data) => NoInfer<Result> | PromiseLike<NoInfer<Result>>,
): (ctx: C) => Promise<Response> {
  const { summary, input } = options
  const output = options.output && outputOf(options.output)
  const { status = output ? 200 : 204 } = options
  const form = input?.fill().submission

  const handler = described(
    () => ({
      summary,
      status,
      input: form && schemaOf(form.root),
      output: output?.schema,
    }),
    async (ctx: C) => {
      const state = form && (await bindJson(form.root, await jsonBody(ctx.request, form.limits), form.limits))
      try {
        // The form's root gives the form's data, and without a form `Data` is undefined.
        const result = await handle(ctx, state?.data as Data)
        return output ? ctx.json(await output.json(result), { status }) : ctx.respond(null, { status })
      } catch (error) {
        state?.rejectFor(error)
        throw error
      }
    },
  )
  if (form) readingAll.add(handler)
  return handler
}
