import type { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import busboy from 'busboy'
import { HttpError } from '../../../base/errors.ts'
import { childOf, type Field, type Reading } from '../model/field.ts'
import { enforce, type InputTree, insert, pathOf, unreadable } from '../model/input.ts'

/** Reads a multipart body as it arrives. Each file goes to its field; one that has no field is skipped. */
export async function readMultipart(
  request: Request,
  root: Field,
  reading: Reading,
  tree: InputTree = new Map(),
): Promise<InputTree> {
  const { limits } = reading
  const uploads: Promise<unknown>[] = []
  const parser = createParser(request, limits.multipartText + 1)
  let parts = 0
  let textBytes = 0
  let failure: unknown

  function fail(error: unknown): void {
    failure ??= error
    // busboy must finish the chunk in hand before it is destroyed.
    queueMicrotask(() => parser.destroy(new Error('Reading was stopped')))
  }

  function onPart(name: string | undefined, take: (path: string[]) => void): void {
    if (failure) return
    try {
      enforce(limits, 'fields', ++parts)
      take(pathOf(name ?? '', limits))
    } catch (error) {
      fail(error)
    }
  }

  parser.on('error', (error) => fail(error instanceof HttpError ? error : unreadable('multipart', error)))
  parser.on('field', (name, value: string | undefined, { valueTruncated }) =>
    onPart(name, (path) => {
      // busboy gives no value for a charset that it does not know.
      if (value === undefined) throw unreadable('multipart')
      textBytes += valueTruncated ? Infinity : Buffer.byteLength(value)
      enforce(limits, 'multipartText', textBytes)
      insert(tree, path, value)
    }),
  )
  parser.on('file', (name, stream: Readable, { filename, mimeType }) => {
    let taken: Promise<unknown> | undefined
    // The parser reports the same error, and so does the iterator below.
    stream.on('error', () => {})
    onPart(name, (path) => {
      const field = path.reduce<Field | undefined>(childOf, root)
      // A file input that was left empty is sent without a file name.
      if (!filename || !field?.shape.receive) return
      const content = stream.iterator({ destroyOnReturn: false })
      const received = field.shape.receive({ name: filename, type: mimeType, content }, reading)
      insert(tree, path, received)
      taken = received.catch(fail).then(() => content.return?.())
    })
    // What the field leaves unread must still flow, or the parts after it never come.
    if (taken) uploads.push(taken.then(() => stream.resume()))
    else stream.resume()
  })

  // Cancelling the body would reset the connection before the client has read the refusal.
  await pipeline(request.body?.values({ preventCancel: true }) ?? [], parser).catch(fail)
  await Promise.all(uploads)
  if (failure) throw failure
  return tree
}

function createParser(request: Request, fieldSize: number): busboy.Busboy {
  const headers = { 'content-type': request.headers.get('content-type') ?? '' }
  try {
    return busboy({ headers, defParamCharset: 'utf8', limits: { fieldSize } })
  } catch (error) {
    throw unreadable('multipart', error)
  }
}
