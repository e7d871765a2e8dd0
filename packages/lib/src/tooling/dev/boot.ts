export const bootPath = '/dev/boot'

const readers = new Set<() => void>()
let types: string | undefined

/** Sends a `TypeReport`, as JSON, to the browsers that listen to this process now or later. */
export function showTypes(json: string): void {
  types = json
  for (const send of readers) send()
}

/** A stream that names this run of the server, and then each type check. When it ends, the browser asks again. */
export function announceBoot(boot: string, stopping: AbortSignal): Response {
  let leave = (): void => {}
  const body = new ReadableStream({
    start(stream) {
      const sendTypes = () => types && stream.enqueue(Buffer.from(`event: types\ndata: ${types}\n\n`))
      const end = (): void => {
        leave()
        stream.close()
      }
      leave = () => {
        readers.delete(sendTypes)
        stopping.removeEventListener('abort', end)
      }
      stream.enqueue(Buffer.from(`retry: 100\ndata: ${boot}\n\n`))
      sendTypes()
      readers.add(sendTypes)
      if (stopping.aborted) end()
      else stopping.addEventListener('abort', end)
    },
    cancel: () => leave(),
  })
  return new Response(body, { headers: { 'content-type': 'text/event-stream', 'cache-control': 'no-store' } })
}
