import type { TestClient } from '@hagg/lib/testing'
import { expect, onTestFinished, vi } from 'vitest'

export const cookieOf = ({ cookies }: TestClient) => [...cookies].map((pair) => pair.join('=')).join('; ')
export const until = (check: () => unknown) => vi.waitFor(check, { timeout: 15_000, interval: 10 })

/** Opens a stream as a browser would, and collects what comes until the test ends. */
export async function listen(url: string, client: TestClient, query = '') {
  const leave = new AbortController()
  onTestFinished(() => leave.abort())
  const headers = { cookie: cookieOf(client), 'accept-encoding': 'gzip' }
  const response = await fetch(`${url}/live?${query}`, { headers, signal: leave.signal })
  expect(response.status).toBe(200)
  let text = ''
  const frames = () => [...text.matchAll(/^data: (.*)\n\n/gm)].map(([, json = '']) => JSON.parse(json))
  const messages = () => frames().flatMap(({ message }) => message ?? [])
  const stream = { response, frames, messages, ended: false, close: () => leave.abort() }
  void (async () => {
    for await (const chunk of response.body?.pipeThrough(new TextDecoderStream()) ?? []) text += chunk
  })()
    .catch(() => {})
    .then(() => (stream.ended = true))
  await until(() => expect(text).toContain(': open'))
  return stream
}
