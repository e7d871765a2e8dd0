import { Agent, request } from 'node:http'

export interface Attempt {
  path: string
  headers?: Record<string, string>
  /** Makes it a POST, by default of a form. */
  body?: string | Buffer
}

/** A status, or the code of what kept it from coming. */
export type Outcome = number | string

const agent = new Agent({ keepAlive: true })

/** Sends one request to loopback, once, and reads the answer to its end. */
export function send(port: number, { path, headers, body }: Attempt): Promise<Outcome> {
  const method = body === undefined ? 'GET' : 'POST'
  const all = {
    ...(method === 'POST' && { 'content-type': 'application/x-www-form-urlencoded' }),
    ...headers,
  }
  return new Promise((resolve) => {
    const fail = (error: NodeJS.ErrnoException): void => resolve(error.code ?? error.message)
    const signal = AbortSignal.timeout(60_000)
    request({ host: '127.0.0.1', port, path, method, headers: all, agent, signal }, (response) => {
      response.on('error', fail).on('end', () => resolve(response.statusCode ?? 0))
      response.resume()
    })
      .on('error', fail)
      .end(body)
  })
}

/** Keeps `width` calls of `step` going while `goOn` holds. Each gets the next number. */
export async function inParallel(
  width: number,
  goOn: (next: number) => boolean,
  step: (n: number) => Promise<unknown>,
): Promise<void> {
  let next = 0
  const lane = async (): Promise<void> => {
    while (goOn(next)) await step(next++)
  }
  await Promise.all(Array.from({ length: width }, lane))
}
