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

/** A store whose files have any names, and can be listed. */
interface Bucket extends FileStore {
  /** The finished files whose names start so, without those in folders below. */
  list(prefix: string): Promise<{ name: string; size: number }[]>
}

/** Files in an S3-compatible bucket. An upload holds one part in memory. */
export function s3Store(options: S3Options): FileStore {
  const bucket = s3Bucket(options)
  return {
    write: async (key, content) => bucket.write(checkedKey(key), content),
    read: async (key, range) => bucket.read(checkedKey(key), range),
    remove: async (key) => bucket.remove(checkedKey(key)),
  }
}

/** The same, for files whose names the caller chooses, such as those of `backupSeries`. */
export function s3Bucket(options: S3Options): Bucket {
  const s3 = s3Client(options)
  const base = options.url.replace(/\/+$/, '')
  const urlOf = (key: string): string => `${base}/${encodeURIComponent(key)}`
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
   * Only a bucket gives listings, and a URL does not say where the bucket ends and a folder begins, so each
   * part of its path is tried. It throws the first refusal that says more than "not here".
   */
  async function listing(query: string, root: string, start: string): Promise<string> {
    const { origin, pathname } = new URL(base)
    const path = pathname.split('/').filter(Boolean)
    let refusal: S3Error | undefined
    for (let depth = path.length; depth >= 0; depth--) {
      const prefix = [...path.slice(depth).map((folder) => decoded(folder)), start].join('/')
      const url = `${origin}/${path.slice(0, depth).join('/')}?${query}&prefix=${encodeURIComponent(prefix)}`
      const answer = await s3.ask('GET', url).catch((error) => {
        if (!(error instanceof S3Error) || error.passing) throw error
        if (error.code !== 'NoSuchKey') refusal ??= error
      })
      if (answer?.xml.includes(`<${root}`)) return answer.xml
    }
    if (refusal) throw refusal
    return ''
  }

  async function unfinishedUploads(key: string): Promise<string[]> {
    const xml = await listing('uploads', 'ListMultipartUploadsResult', key).catch((error) => {
      // Not every server or key may list them.
      if (!(error instanceof S3Error) || error.passing) throw error
      return ''
    })
    const uploads = xml.split('<Upload>').filter((upload) => xmlValue(upload, 'Key')?.endsWith(key))
    return uploads.flatMap((upload) => xmlValue(upload, 'UploadId') ?? [])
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

    async list(prefix) {
      const files: { name: string; size: number }[] = []
      for (let from = ''; ; ) {
        const xml = await listing(`list-type=2&delimiter=%2F${from}`, 'ListBucketResult', prefix)
        if (!xml.includes('</ListBucketResult>')) throw new Error(`${base} gave no list of its files.`)
        for (const entry of xml.split('<Contents>').slice(1)) {
          const name = xmlValue(entry, 'Key')?.split('/').at(-1) ?? ''
          files.push({ name, size: Number(xmlValue(entry, 'Size')) })
        }
        const next = xmlValue(xml, 'NextContinuationToken')
        if (!next) return files
        from = `&continuation-token=${encodeURIComponent(next)}`
      }
    },
  }
}
