import type { Context } from '../context/index.ts'
import { field } from '../forms/index.ts'
import { newReading } from '../forms/model/field.ts'
import { defaultLimits, type InputTree, treeOfQuery } from '../forms/model/input.ts'
import { multipart, urlencoded } from '../forms/reading/source.ts'

/** What a form has sent. Without `whole`, the fields that are missing were not reached. */
export interface Posted {
  input: InputTree
  whole: boolean
}

/** Text stands before a large file more often than after it, and a refusal must be quick. */
const mostBytes = 1_000_000

/** Reads the text of a form that no handler will see, as far as the first megabyte has it. */
export async function readPosted({ request }: Context): Promise<Posted | undefined> {
  const type = request.headers.get('content-type') ?? ''
  const isMultipart = multipart.test(type)
  // A handler has read it, and no form of the lib has seen it.
  if (request.bodyUsed) return undefined
  if (!isMultipart && !urlencoded.test(type)) return undefined
  const input: InputTree = new Map()
  try {
    const chunks: Uint8Array[] = []
    let size = 0
    // Cancelling the body would reset the connection before the browser has read the answer.
    for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
      chunks.push(chunk)
      size += chunk.length
      if (size > mostBytes) break
    }
    const body = Buffer.concat(chunks)
    if (!isMultipart) {
      const whole = size <= mostBytes
      return {
        input: treeOfQuery(body.toString('utf8', 0, whole ? size : body.lastIndexOf('&')), defaultLimits),
        whole,
      }
    }
    const { readMultipart } = await import('../forms/reading/multipart.ts')
    const start = new Request('http://app.invalid', {
      method: 'POST',
      headers: { 'content-type': type },
      body,
    })
    return { input: await readMultipart(start, field.group({}), newReading(), input), whole: true }
  } catch {
    return { input, whole: false }
  }
}
