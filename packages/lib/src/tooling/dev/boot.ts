export const bootPath = '/dev/boot'
export const reloadScript: URL = new URL('./reload.js', import.meta.url)

/** A stream that names this run of the server and stays open. When it ends, the browser asks again. */
export function announceBoot(boot: string, stopping?: AbortSignal): Response {
  let end = (): void => {}
  const body = new ReadableStream({
    start(stream) {
      stream.enqueue(Buffer.from(`retry: 100\ndata: ${boot}\n\n`))
      end = () => stream.close()
      stopping?.addEventListener('abort', end)
    },
    cancel: () => stopping?.removeEventListener('abort', end),
  })
  return new Response(body, { headers: { 'content-type': 'text/event-stream', 'cache-control': 'no-store' } })
}
