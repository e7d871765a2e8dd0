import { connect } from 'node:net'
import { percentile } from './report.ts'
import type { Server } from './server.ts'
import { cpuSeconds } from './usage.ts'

/** A request, and the only status that counts as an answer to it. */
export interface Call {
  path: string
  status: number
  headers?: Record<string, string>
  /** Makes it a POST. */
  body?: string
}

export interface LoadOptions {
  connections: number
  seconds: number
  /** Stops after this many, in place of `seconds`. */
  requests?: number | undefined
}

export interface LoadResult {
  requests: number
  perSecond: number
  /** Milliseconds. */
  p99: number
  /** Microseconds of the server's CPU for each request. */
  cpu: number
  /** Of an answer, on average. */
  bytes: number
}

const patience = 30_000

/**
 * Sends the calls in rotation over kept-alive connections, each waiting for its answer. Rejects at the first
 * wrong status or broken connection. It reads plain sockets, since an HTTP client would be slower than the
 * servers that it measures.
 */
export async function load(
  { port, pid }: Pick<Server, 'port' | 'pid'>,
  calls: Call[],
  { connections, seconds, requests }: LoadOptions,
): Promise<LoadResult> {
  const encoded = calls.map((call) => ({ call, bytes: encode(call, port) }))
  const latencies: number[] = []
  const [cpuBefore, started] = [cpuSeconds(pid), performance.now()]
  let [sent, received] = [0, 0]
  let failed = false
  function next(): (typeof encoded)[number] | undefined {
    const over = requests ? sent >= requests : performance.now() - started >= seconds * 1000
    return over || failed ? undefined : encoded[sent++ % encoded.length]
  }

  function converse(done: () => void, reject: (error: Error) => void): void {
    const socket = connect({ port, host: '127.0.0.1', noDelay: true, timeout: patience })
    const read = responseReader()
    let current: ReturnType<typeof next>
    let sentAt = 0
    const fail = (reason: string): void => {
      failed = true
      socket.destroy()
      reject(new Error(`${current?.call.path ?? 'Connecting'} on port ${port}: ${reason}.`))
    }
    const send = (): void => {
      current = next()
      sentAt = performance.now()
      if (current) socket.write(current.bytes)
      else socket.destroy()
    }
    socket.on('connect', send)
    socket.on('data', (chunk: Buffer) => {
      received += chunk.length
      const status = read(chunk)
      if (status === undefined) return
      if (status !== current?.call.status) return fail(`status ${status} in place of ${current?.call.status}`)
      latencies.push(performance.now() - sentAt)
      send()
    })
    socket.on('timeout', () => fail(`no answer in ${patience / 1000} s`))
    socket.on('error', (error) => fail(error.message))
    socket.on('close', () => (current ? fail('the server closed the connection') : done()))
  }

  await Promise.all(Array.from({ length: connections }, () => new Promise<void>(converse)))
  const count = latencies.length
  return {
    requests: count,
    perSecond: count / ((performance.now() - started) / 1000),
    cpu: ((cpuSeconds(pid) - cpuBefore) * 1e6) / count,
    bytes: received / count,
    p99: percentile(latencies, 0.99),
  }
}

function encode({ path, headers, body }: Call, port: number): Buffer {
  const all = {
    host: `127.0.0.1:${port}`,
    ...headers,
    ...(body && { 'content-length': Buffer.byteLength(body) }),
  }
  const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`)
  return Buffer.from(`${body ? 'POST' : 'GET'} ${path} HTTP/1.1\r\n${lines.join('')}\r\n${body ?? ''}`)
}

/** Takes the bytes of one response after another, and gives the status whenever one is complete. */
function responseReader(): (chunk: Buffer) => number | undefined {
  let waiting: Buffer | undefined
  return (chunk) => {
    const bytes = waiting ? Buffer.concat([waiting, chunk]) : chunk
    waiting = bytes
    const headEnd = bytes.indexOf('\r\n\r\n')
    if (headEnd < 0) return undefined
    const head = bytes.toString('latin1', 0, headEnd)
    const length = /\ncontent-length: (\d+)/i.exec(head)?.[1]
    const complete = length
      ? bytes.length >= headEnd + 4 + Number(length)
      : bytes.toString('latin1', bytes.length - 7) === '\r\n0\r\n\r\n'
    if (!complete) return undefined
    waiting = undefined
    return Number(head.slice(9, 12))
  }
}
