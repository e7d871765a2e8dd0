import { hash } from 'node:crypto'
import type { IncomingMessage } from 'node:http'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'

export interface S3Options {
  /** The bucket's address: `https://s3.example.com/bucket` or `https://bucket.s3.example.com`. */
  url: string
  region: string
  accessKeyId: string
  secretAccessKey: string
}

interface Call {
  body?: Uint8Array | string
  headers?: Record<string, string>
  /** Error statuses that the caller expects. */
  allow?: number[]
}

export type S3Client = (method: string, url: string, call?: Call) => Promise<IncomingMessage>

const attempts = 3
const longestSilence = 60_000

/** The text of the first element of this name. S3's answers are flat enough for that. */
export function xmlValue(xml: string, name: string): string | undefined {
  return new RegExp(`<${name}>([^<]*)</${name}>`).exec(xml)?.[1]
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

  return async (method, url, call = {}) => {
    for (let attempt = 1; ; attempt++) {
      const last = attempt === attempts
      const response = await send(method, url, call).catch((error) => {
        if (last) throw error
      })
      if (response) {
        const status = response.statusCode ?? 0
        if (status < 300 || call.allow?.includes(status)) return response
        const code = xmlValue(await text(response), 'Code') ?? ''
        if (last || (status < 500 && status !== 429)) {
          throw new Error(
            `S3 answered ${method} ${url} with ${status} ${code}. Check the bucket and its keys.`,
          )
        }
      }
      await sleep(100 * attempt ** 2)
    }
  }
}
