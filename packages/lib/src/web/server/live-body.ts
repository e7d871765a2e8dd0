import type { ServerResponse } from 'node:http'

/** The part of Node's response that a body needs. */
export interface Outlet {
  write(bytes: Uint8Array): unknown
  /** Bytes that the client has not taken yet. */
  readonly writableLength: number
  end(): unknown
}

/** Starts to write, and gives what to call when the client has gone. */
type Begin = (outlet: Outlet) => () => void

const unsent = new WeakMap<ServerResponse, { body: ReadableStream; begin: Begin }>()

/**
 * A body that stays open for long. It begins at the first read, so one that is never sent, as for HEAD, leaves
 * nothing behind. Unless middleware replaces it, it is written straight to `outgoing`: a web stream and its reader
 * would be a third of the heap that an open response needs.
 */
export function liveBody(outgoing: ServerResponse | undefined, begin: Begin): ReadableStream<Uint8Array> {
  let gone: (() => void) | undefined
  const body = new ReadableStream<Uint8Array>(
    {
      pull(controller) {
        gone ??= begin({
          write: (bytes) => controller.enqueue(bytes),
          get writableLength() {
            return -(controller.desiredSize ?? 0)
          },
          end: () => controller.close(),
        })
      },
      cancel: () => gone?.(),
    },
    { highWaterMark: 0, size: (chunk) => chunk.length },
  )
  if (outgoing) unsent.set(outgoing, { body, begin })
  return body
}

/** Sends a response that has such a body, and tells whether it had. */
export function sendLive(response: Response, outgoing: ServerResponse): boolean {
  const live = unsent.get(outgoing)
  if (!live || !unsent.delete(outgoing) || response.body !== live.body) return false
  if (outgoing.destroyed) return true
  outgoing.writeHead(response.status, [...response.headers].flat()).flushHeaders()
  outgoing.on('close', live.begin(outgoing))
  return true
}
