import { unescape as decoded } from 'node:querystring'
import { ignoring, S3Error, type S3Options, s3Client, xmlValue } from './s3-client.ts'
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
  const abort = (key: string, id: string) =>
    s3.ask('DELETE', uploadUrl(key, id)).catch(ignoring('NoSuchUpload'))

  async function begin(key: string): Promise<string> {
    const { xml } = await s3.ask('POST', `${urlOf(key)}?uploads`, { holding: /<UploadId>[^<]+<\// })
    return xmlValue(xml, 'UploadId') ?? ''
  }

  async function complete(key: string, id: string, parts: string[]): Promise<void> {
    const body = `<CompleteMultipartUpload>${parts.join('')}</CompleteMultipartUpload>`
    const call = { body, headers: { 'content-type': 'application/xml' }, holding: /<\/\w+>\s*$/ }
    await s3.ask('POST', uploadUrl(key, id), call).catch(async (error) => {
      // When only the answer was lost, the next try finds the upload gone and the file there.
      ignoring('NoSuchUpload')(error)
      await s3.ask('HEAD', urlOf(key)).catch(() => Promise.reject(error))
    })
  }

  /**
   * Only a bucket lists uploads, and a URL does not say where the bucket ends and a folder begins, so each
   * part of its path is tried. Not every server or key may list them at all.
   */
  async function unfinishedUploads(key: string): Promise<string[]> {
    const { origin, pathname } = new URL(base)
    const path = pathname.split('/').filter(Boolean)
    for (let depth = path.length; depth >= 0; depth--) {
      const prefix = [...path.slice(depth).map((folder) => decoded(folder)), key].join('/')
      const url = `${origin}/${path.slice(0, depth).join('/')}?uploads&prefix=${encodeURIComponent(prefix)}`
      const listing = await s3.ask('GET', url).catch((error) => {
        if (!(error instanceof S3Error) || error.passing) throw error
      })
      if (!listing?.xml.includes('<ListMultipartUploadsResult')) continue
      const uploads = listing.xml.split('<Upload>').filter((upload) => xmlValue(upload, 'Key')?.endsWith(key))
      return uploads.flatMap((upload) => xmlValue(upload, 'UploadId') ?? [])
    }
    return []
  }

  return {
    async write(key, content) {
      let id: string | undefined
      const parts: string[] = []
      try {
        for await (const [body, last] of partsOf(content)) {
          if (last && !id) return void (await s3.ask('PUT', urlOf(key), { body }))
          id ??= await begin(key)
          const number = parts.length + 1
          const { etag } = await s3.ask('PUT', `${uploadUrl(key, id)}&partNumber=${number}`, { body })
          parts.push(`<Part><PartNumber>${number}</PartNumber><ETag>${etag}</ETag></Part>`)
          if (last) await complete(key, id, parts)
        }
      } catch (error) {
        // This needs no right to list. If it fails, `remove` tries again and reports it.
        if (id) await abort(key, id).catch(() => {})
        throw error
      }
    },

    async read(key, range) {
      const headers = range && { range: `bytes=${range.start}-${range.end}` }
      const response = await s3.download(urlOf(key), { headers }).catch(ignoring('NoSuchKey'))
      if (
        range &&
        response?.statusCode === 200 &&
        Number(response.headers['content-length']) !== range.end - range.start + 1
      ) {
        response.destroy()
        throw new Error(
          `S3 sent all of ${urlOf(key)} in place of a range. A proxy may drop the Range header.`,
        )
      }
      return response
    },

    async remove(key) {
      await s3.ask('DELETE', urlOf(key)).catch(ignoring('NoSuchKey'))
      // Parts that a crash left are billed, but are no object.
      for (const id of await unfinishedUploads(key)) await abort(key, id)
    },
  }
}
