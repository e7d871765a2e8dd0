import type { JsonSchema } from '../../base/json-schema.ts'

/** What a handler says of itself. Its route says the rest: the path, the query and who may call it. */
export interface Operation {
  summary?: string | undefined
  query?: Readonly<Record<string, JsonSchema>>
  input?: JsonSchema | undefined
  /** The status of a success, and its body if it has one. */
  status: number
  output?: JsonSchema | undefined
  /** The header in which it takes an ETag. */
  condition?: 'If-Match' | 'If-None-Match'
  /** The answer has an ETag. */
  tagged?: boolean
}

const operations = new WeakMap<object, () => Operation>()

/** Ties a description to a handler. It is made only when it is asked for. */
export function described<Handler extends object>(describe: () => Operation, handler: Handler): Handler {
  operations.set(handler, describe)
  return handler
}

export const operationOf = (handler: object): Operation | undefined => operations.get(handler)?.()

/** The handlers that take a key that is left out for a blank one. */
export const readingAll: WeakSet<object> = new WeakSet()
