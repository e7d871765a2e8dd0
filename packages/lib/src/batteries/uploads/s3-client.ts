import { hash } from 'node:crypto'
import type { IncomingMessage } from 'node:http'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'

export interface S3Options {
  /** `https://s3.example.com/bucket` or `https://bucket.s3.example.com`. A folder may follow. */
  url: string
  region: string
  accessKeyId: string
  secretAccessKey: string
}

interface Call {
  body?: Uint8Array | string
  headers?: Record<string, string>
}

export interface S3Client {
  /** An answer that does not match `holding` counts as cut off. */
  ask(
    method: string,
    url: string,
    call?: Call & { holding?: RegExp },
  ): Promise<{ etag?: string; xml: string }>
  download(url: string, call: Call): Promise<IncomingMessage>
}

/** A refusal by the server. `passing` says that another try may succeed. */
export class S3Error extends Error {
  readonly code: string
  readonly passing: boolean

  constructor(request: string, { statusCode: status = 0, headers }: IncomingMessage, xml: string) {
    const code = xmlValue(xml, 'Code') ?? ''
    const region = headers['x-amz-bucket-region']
    const passing =
      (status < 300 && code !== '') ||
      (status >= 500 && status !== 501) ||
      [408, 429].includes(status) ||
      /^(RequestTimeout|SlowDown|PriorRequestNotComplete)|Throttl/.test(code)
    const parts = [
      code
        ? `S3 answered ${request} with ${status} ${code}.`
        : `The ${status} to ${request} is no answer of S3.`,
      xmlValue(xml, 'Message'),
      region && `The bucket is in ${region}.`,
      !passing && "Check the bucket's URL, region and keys.",
    ]
    super(parts.filter(Boolean).join(' '))
    this.code = code
    this.passing = passing
  }
}

/** For `catch`: puts up with a refusal of this code. The status says too little: a lost bucket is a 404 too. */
export const ignoring =
  (code: string) =>
  (error: unknown): undefined => {
    if (!(error instanceof S3Error && error.code === code)) throw error
  }

const attempts = 3
const longestSilence = 60_000

const entities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

/** The text of the first element of this name. S3's answers are flat enough for that. */
export function xmlValue(xml: string, name: string): string | undefined {
  return new RegExp(`<${name}>([^<]*)</${name}>`)
    .exec(xml)?.[1]
    ?.replace(
      /&(?:#(\d+)|(amp|lt|gt|quot|apos));/g,
      (_, code, entity) => entities[entity] ?? String.fromCharCode(code),
    )
}

/** Signed requests with retries. They go through `node:http`, since `fetch` copies each body. */
export function s3Client({ url: _, ...credentials }: S3Options): S3Client {
  const cache = new Map<string, ArrayBuffer>()

  async function send(method: string, url: string, { body = '', headers }: Call): Promise<IncomingMessage> {
    const { AwsV4Signer } = await import('aws4fetch')
    const { request } = await (url.startsWith('https:') ? import('node:https') : import('node:http'))
    const withHash = { ...headers, 'x-amz-content-sha256': hash('sha256', body) }
    const signer = new AwsV4Signer({ ...credentials, service: 's3', method, url, headers: withHash, cache })
    const signed = await signer.sign()
    return new Promise((resolve, reject) => {
      const options = { method, headers: Object.fromEntries(signed.headers), timeout: longestSilence }
      const outgoing = request(signed.url, options, resolve).on('error', reject)
      outgoing.on('timeout', () => outgoing.destroy(new Error('The S3 server stopped answering.')))
      outgoing.end(body)
    })
  }

  return {
    ask: (method, url, call = {}) =>
      withRetries(async () => {
        const response = await send(method, url, call)
        const xml = await text(response)
        // S3 may fail after it has sent its 200. A web page, such as a server's console, stores nothing.
        const isPage = response.headers['content-type']?.startsWith('text/html') && xml !== ''
        if (failed(response) || /<Error[\s>]/.test(xml) || isPage)
          throw new S3Error(`${method} ${url}`, response, xml)
        if (call.holding?.test(xml) === false)
          throw new Error(`S3's answer to ${method} ${url} is incomplete.`)
        return { etag: response.headers.etag, xml }
      }),

    download: (url, call) =>
      withRetries(async () => {
        const response = await send('GET', url, call)
        if (failed(response)) throw new S3Error(`GET ${url}`, response, await text(response))
        return response
      }),
  }
}

const failed = ({ statusCode = 0 }: IncomingMessage): boolean => statusCode >= 300

async function withRetries<T>(work: () => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await work()
    } catch (error) {
      if (attempt === attempts || (error instanceof S3Error && !error.passing)) throw error
    }
    await sleep(100 * attempt ** 2)
  }
}
