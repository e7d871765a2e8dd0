import { text } from 'node:stream/consumers'
import { type S3Options, s3Client, xmlValue } from './s3-client.ts'
import { checkedKey, type FileStore } from './store.ts'

/** The least that S3 takes. With its 10,000 parts, a file can have 52 GB. */
const partSize = 5 * 1024 * 1024

/** Cuts content into parts. They share one buffer, so each must be sent before the next is asked for. */
async function* partsOf(content: AsyncIterable<Uint8Array>): AsyncGenerator<[Uint8Array, last: boolean]> {
  const buffer = Buffer.allocUnsafe(partSize)
  let filled = 0
  for await (let chunk of content) {
    while (chunk.length > 0) {
      if (filled === partSize) {
        yield [buffer, false]
        filled = 0
      }
      const taken = chunk.subarray(0, partSize - filled)
      buffer.set(taken, filled)
      filled += taken.length
      chunk = chunk.subarray(taken.length)
    }
  }
  yield [buffer.subarray(0, filled), true]
}

/** Files in an S3-compatible bucket. An upload holds one part in memory. */
export function s3Store(options: S3Options): FileStore {
  const s3 = s3Client(options)
  const base = options.url.replace(/\/+$/, '')
  const urlOf = (key: string): string => `${base}/${checkedKey(key)}`
  const uploadUrl = (key: string, id: string): string => `${urlOf(key)}?uploadId=${encodeURIComponent(id)}`
  const ask = async (...call: Parameters<typeof s3>): Promise<string> => text(await s3(...call))

  return {
    async write(key, content) {
      let id: string | undefined
      const parts: string[] = []
      for await (const [body, last] of partsOf(content)) {
        if (last && !id) return void (await ask('PUT', urlOf(key), { body }))
        id ??= xmlValue(await ask('POST', `${urlOf(key)}?uploads`), 'UploadId') ?? ''
        const number = parts.length + 1
        const { headers } = (await s3('PUT', `${uploadUrl(key, id)}&partNumber=${number}`, { body })).resume()
        parts.push(`<Part><PartNumber>${number}</PartNumber><ETag>${headers.etag}</ETag></Part>`)
      }
      const body = `<CompleteMultipartUpload>${parts.join('')}</CompleteMultipartUpload>`
      const headers = { 'content-type': 'application/xml' }
      // This one request reports a failure with the status 200.
      const code = xmlValue(await ask('POST', uploadUrl(key, id ?? ''), { body, headers }), 'Code')
      if (code) throw new Error(`S3 could not put ${urlOf(key)} together: ${code}.`)
    },

    async read(key, range) {
      const headers = range && { range: `bytes=${range.start}-${range.end}` }
      const response = await s3('GET', urlOf(key), { headers, allow: [404] })
      return response.statusCode === 404 ? void response.resume() : response
    },

    async remove(key) {
      // Parts of an unfinished upload are billed but are no object. Not every server or key may list them.
      const allow = [403, 404, 405, 501]
      const unfinished = await ask('GET', `${base}?uploads&prefix=${checkedKey(key)}`, { allow })
      for (const upload of unfinished.split('<Upload>').slice(1)) {
        const id = xmlValue(upload, 'Key') === key && xmlValue(upload, 'UploadId')
        if (id) await ask('DELETE', uploadUrl(key, id), { allow })
      }
      await ask('DELETE', urlOf(key), { allow: [404] })
    },
  }
}
