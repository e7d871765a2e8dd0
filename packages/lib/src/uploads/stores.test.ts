import { createHmac, hash, randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { mkdtemp, rm } from 'node:fs/promises'
import { createServer, type IncomingMessage } from 'node:http'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { type ByteRange, diskStore, type FileStore, s3Store } from './index.ts'
import { startS3 } from './s3.fixture.ts'

const part = 5 * 1024 * 1024
const newKey = () => randomBytes(16).toString('hex')
async function* chunksOf(bytes: Buffer, failure?: Error) {
  for (let start = 0; start < bytes.length; start += 70_001) yield bytes.subarray(start, start + 70_001)
  if (failure) throw failure
}

describe.each(['disk', 's3'])('the %s store', (kind) => {
  let store: FileStore
  beforeAll(async () => {
    const folder = await mkdtemp(join(tmpdir(), 'store-'))
    const s3 = kind === 's3' ? await startS3(folder) : undefined
    store = s3 ? s3Store(s3) : diskStore(folder)
    return async () => {
      await s3?.stop()
      await rm(folder, { recursive: true })
    }
  })
  const read = async (key: string, range?: ByteRange) => {
    const content = await store.read(key, range)
    return content && buffer(content)
  }

  test.each([0, 1, part, part + 1, 2 * part])('gives back %i bytes as they were written', async (size) => {
    const [key, bytes] = [newKey(), randomBytes(size)]
    await store.write(key, chunksOf(bytes))
    expect((await read(key))?.equals(bytes)).toBe(true)
  })

  test('reads a range, and removes a file any number of times', async () => {
    const key = newKey()
    await store.write(key, chunksOf(Buffer.from('0123456789')))
    expect(String(await read(key, { start: 2, end: 4 }))).toBe('234')
    await store.remove(key)
    await store.remove(key)
    expect(await read(key)).toBeUndefined()
  })

  test.each([10, part + 10])('passes on a failure after %i bytes, and clears what is left', async (size) => {
    const key = newKey()
    await expect(store.write(key, chunksOf(randomBytes(size), new Error('cut off')))).rejects.toThrow(
      'cut off',
    )
    await store.remove(key)
    expect(await read(key)).toBeUndefined()
  })

  test('takes no key that could lead elsewhere', async () => {
    await expect(store.read('../app.db')).rejects.toThrow('32 hex digits')
    await expect(store.remove('')).rejects.toThrow('32 hex digits')
  })
})

describe('what s3rver cannot show', () => {
  /** Signature version 4, worked out again from what arrived. */
  function signatureOf({ method, url = '', headers }: IncomingMessage, body: Buffer): string {
    const [, scope = '', names = ''] =
      /Credential=id\/(\S+), SignedHeaders=(\S+),/.exec(headers.authorization ?? '') ?? []
    const { pathname, searchParams } = new URL(url, 'http://s3.invalid')
    searchParams.sort()
    const lines = names.split(';').map((name) => `${name}:${headers[name]}\n`)
    const canonical = [method, pathname, searchParams, lines.join(''), names, hash('sha256', body)].join('\n')
    const signed = ['AWS4-HMAC-SHA256', headers['x-amz-date'], scope, hash('sha256', canonical)].join('\n')
    const chain = (key: Buffer, text: string) => createHmac('sha256', key).update(text).digest()
    return [...scope.split('/'), signed].reduce(chain, Buffer.from('AWS4secret')).toString('hex')
  }

  async function scripted(answers: [status: number, body?: string][], secretAccessKey = 'secret') {
    const seen: string[] = []
    const server = createServer(async (request, response) => {
      const right = request.headers.authorization?.endsWith(signatureOf(request, await buffer(request)))
      const [status, body] = right ? (answers.shift() ?? [200]) : [403, '<Code>SignatureDoesNotMatch</Code>']
      seen.push(`${request.method} ${request.url}`)
      response.writeHead(status, { connection: 'close' }).end(body)
    }).listen(0, '127.0.0.1')
    await once(server, 'listening')
    onTestFinished(() => void server.close())
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/files`
    return { seen, store: s3Store({ url, region: 'eu-west-1', accessKeyId: 'id', secretAccessKey }) }
  }
  const key = newKey()

  test('a wrong secret is reported, and not tried again', async () => {
    const { store, seen } = await scripted([], 'wrong')
    await expect(store.read(key)).rejects.toThrow('403 SignatureDoesNotMatch')
    expect(seen).toHaveLength(1)
  })

  test('a failed part is sent again, and a failure inside a 200 is noticed', async () => {
    const begun = '<UploadId>a+b/c</UploadId>'
    const { store, seen } = await scripted([
      [200, begun],
      [503],
      [200],
      [200],
      [200, '<Code>InternalError</Code>'],
    ])
    await expect(store.write(key, chunksOf(randomBytes(part + 1)))).rejects.toThrow('InternalError')
    expect(seen.map((line) => line.split('partNumber=')[1])).toEqual([undefined, '1', '1', '2', undefined])
  })

  test('removing aborts the unfinished uploads of that key alone', async () => {
    const upload = (name: string, id: string) =>
      `<Upload><Key>${name}</Key><UploadId>${id}</UploadId></Upload>`
    const { store, seen } = await scripted([[200, upload(newKey(), 'other') + upload(key, 'ours')]])
    await store.remove(key)
    expect(seen.slice(1)).toEqual([`DELETE /files/${key}?uploadId=ours`, `DELETE /files/${key}`])
  })
})
