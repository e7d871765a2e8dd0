import { createHash, randomBytes } from 'node:crypto'
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { brotliDecompressSync, gunzipSync } from 'node:zlib'
import * as fc from 'fast-check'
import { describe, expect, onTestFinished, test } from 'vitest'
import { UserError } from '../../base/errors.ts'
import { withScope } from '../../base/scope.ts'
import { loadAssets } from './index.ts'

const css = 'p { color: red }\n'.repeat(100)

async function publish(files: Record<string, string | Buffer>, watch = false) {
  const root = mkdtempSync(join(tmpdir(), 'hagg assets '))
  onTestFinished(() => rmSync(root, { recursive: true }))
  const folder = join(root, 'static')
  const write = (name: string, content: string | Buffer) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  for (const [name, content] of Object.entries(files)) write(name, content)
  const assets = await loadAssets({ files: { '': folder }, watch })
  const get = async (url: string, headers: Record<string, string> = {}) => {
    const found = await assets.serve(url.replace('/static/', ''), (name) => headers[name])
    return found && { ...found, bytes: Buffer.from(await new Response(found.body).arrayBuffer()) }
  }
  return { assets, folder, write, get }
}

describe('names', () => {
  test('a URL has the base path and a hash that follows the content', async () => {
    const { assets } = await publish({ 'a/app.min.css': css, 'same.css': css, 'other.css': 'x' })
    const hash = assets.url('same.css').split('.')[1]
    expect(hash).toMatch(/^[\da-f]{12}$/)
    expect(withScope({ basePath: '/crm' }, () => assets.url('a/app.min.css'))).toBe(
      `/crm/static/a/app.min.${hash}.css`,
    )
    expect(assets.url('other.css')).not.toContain(hash)
  })

  test.each(['Zoë 100% #1.txt', 'LICENSE', 'v1.2/notes', 'chunk.0123456789ab.js'])(
    '%s is served at its URL',
    async (name) => {
      const { assets, get } = await publish({ [name]: 'x' })
      const response = await get(new URL(assets.url(name), 'http://localhost').pathname)
      expect(response?.headers['cache-control']).toContain('immutable')
      expect(String((await get(encodeURIComponent(name)))?.bytes)).toBe('x')
    },
  )

  test('an unknown name throws with suggestions', async () => {
    const { assets } = await publish({ 'app.css': css, 'logo.png': '' })
    expect([assets.has('app.css'), assets.has('ap.css')]).toEqual([true, false])
    expect(() => assets.url('ap.css')).toThrow('There is no asset named "ap.css". Did you mean "app.css"?')
  })

  test('files and folders are published from paths and file URLs', async () => {
    const { folder } = await publish({ 'a.js': '' })
    const file = join(folder, 'a.js')
    const assets = await loadAssets({
      files: { app: pathToFileURL(folder), 'v/b.js': pathToFileURL(file).href },
    })
    expect(assets.sources()).toEqual({ 'app/a.js': file, 'v/b.js': file })
  })

  test('a name given twice, a bad name and a missing source each stop the start', async () => {
    const { folder } = await publish({ 'a.js': '', 'b.js': '' })
    const b = join(folder, 'b.js')
    const twice = loadAssets({ files: { '': folder, 'a.js': b } })
    await expect(twice).rejects.toThrow(UserError)
    await expect(twice).rejects.toThrow(`both ${join(folder, 'a.js')} and ${b}`)
    await expect(loadAssets({ files: { '../b.js': b } })).rejects.toThrow('cannot be published')
    await expect(loadAssets({ files: { x: join(folder, 'x') } })).rejects.toThrow('nothing is there')
  })

  test('nothing but the listed files is served', async () => {
    const { get, folder } = await publish(
      { 'a.css': css, '.env': 's', '.git/config': 's', '../secret': 's' },
      true,
    )
    symlinkSync(join(folder, '../secret'), join(folder, 'link'))
    for (const path of [
      '.env',
      '.git/config',
      '../secret',
      '..%2Fsecret',
      'link',
      '',
      '%',
      'a.css\0',
      '__proto__',
    ]) {
      expect(await get(path), path).toBeUndefined()
    }
  })
})

describe('caching', () => {
  test('only the current hash is immutable', async () => {
    const { assets, get } = await publish({ 'app.css': css })
    expect((await get(assets.url('app.css')))?.headers).toMatchObject({
      'cache-control': 'public, max-age=31536000, immutable',
      'content-type': 'text/css; charset=utf-8',
    })
    for (const path of ['app.css', 'app.000000000000.css']) {
      expect(await get(path)).toMatchObject({ status: 200, headers: { 'cache-control': 'no-cache' } })
    }
  })

  test('a known ETag gets a 304, also after a proxy has weakened it', async () => {
    const { get } = await publish({ 'app.css': css })
    const { etag } = (await get('app.css'))?.headers ?? {}
    const again = await get('app.css', { 'if-none-match': `"x", W/${etag}` })
    expect(again).toMatchObject({ status: 304, body: null, headers: { etag, vary: 'Accept-Encoding' } })
    expect((await get('app.css', { 'if-none-match': '"x"' }))?.status).toBe(200)
    expect((await get('app.css', { 'if-none-match': `${etag}`, 'accept-encoding': 'br' }))?.status).toBe(200)
  })

  test('with watch, changed, new and deleted files are noticed', async () => {
    const { assets, get, write, folder } = await publish({ 'app.css': 'old' }, true)
    const before = assets.url('app.css')
    write('app.css', 'newer')
    write('sub/new.js', 'js')
    expect(assets.url('app.css')).not.toBe(before)
    expect(String((await get('app.css'))?.bytes)).toBe('newer')
    expect(String((await get('sub/new.js'))?.bytes)).toBe('js')
    rmSync(join(folder, 'app.css'))
    expect(await get('app.css')).toBeUndefined()
  })

  test('without watch, a URL keeps the content it was made from', async () => {
    const { assets, get, write } = await publish({ 'app.css': 'old' })
    const url = assets.url('app.css')
    write('app.css', 'newer')
    expect(String((await get(url))?.bytes)).toBe('old')
  })
})

describe('content', () => {
  test.each([
    ['gzip, deflate, br, zstd', 'br'],
    ['br;q=0.5, GZIP; q=0.8', 'gzip'],
    ['br;q=0, *', 'gzip'],
    ['gzip;q=0', undefined],
    ['gzip;q=0.5, identity', undefined],
    ['br;q=junk,,;', undefined],
    ['', undefined],
  ])('Accept-Encoding %j gives %s', async (accepted, encoding) => {
    const { get } = await publish({ 'app.css': css })
    const response = await get('app.css', { 'accept-encoding': accepted })
    const unpack = encoding === 'br' ? brotliDecompressSync : encoding ? gunzipSync : Buffer.from
    expect(response?.headers['content-encoding']).toBe(encoding)
    expect(response?.headers).toMatchObject({
      vary: 'Accept-Encoding',
      'content-length': `${response?.bytes.length}`,
    })
    expect(String(unpack(response?.bytes))).toBe(css)
  })

  test('text is compressed once, and images not at all', async () => {
    const { get } = await publish({ 'app.css': css, 'a.png': css })
    const [first, second, image] = await Promise.all(
      ['app.css', 'app.css', 'a.png'].map((name) => get(name, { 'accept-encoding': 'br' })),
    )
    expect(first?.body).toBe(second?.body)
    expect(String(image?.bytes)).toBe(css)
  })

  test('a comment naming an unpublished source map goes, and integrity covers what is sent', async () => {
    const kept = 'b()\n//# sourceMappingURL=b.js.map\n'
    const { assets, get } = await publish({
      'a.js': 'é()\n//# sourceMappingURL=a.js.map\n',
      'a.css': 'a{}\n/*# sourceMappingURL=a.css.map */',
      'v/b.js': kept,
      'v/b.js.map': '{}',
    })
    for (const [name, sent] of Object.entries({ 'a.js': 'é()\n', 'a.css': 'a{}\n', 'v/b.js': kept })) {
      expect(String((await get(name))?.bytes)).toBe(sent)
      expect(assets.integrity(name)).toBe(`sha384-${createHash('sha384').update(sent).digest('base64')}`)
    }
  })
})

describe('ranges', () => {
  test.each([200_000, 9_000_000])('a video of %i bytes is streamed, whole or in part', async (size) => {
    const video = randomBytes(size)
    const { assets, get } = await publish({ 'a.mp4': video })
    const whole = await get(assets.url('a.mp4'))
    expect(whole?.body).toBeInstanceOf(ReadableStream)
    expect(whole?.bytes.equals(video)).toBe(true)
    const part = await get('a.mp4', { range: 'bytes=10-19', 'if-range': `${whole?.headers.etag}` })
    expect(part).toMatchObject({ status: 206, headers: { 'content-range': `bytes 10-19/${size}` } })
    expect(part?.bytes).toEqual(video.subarray(10, 20))
  })

  test('a streamed file that is replaced is not served under its old length or hash', async () => {
    const { assets, get, write } = await publish({ 'a.mp4': Buffer.alloc(200_000) })
    const url = assets.url('a.mp4')
    write('a.mp4', Buffer.alloc(300_000))
    expect((await get(url))?.headers).toMatchObject({
      'content-length': '300000',
      'cache-control': 'no-cache',
    })
  })

  test.each([
    [{ range: 'bytes=-3' }, 206, '789'],
    [{ range: 'bytes=8-' }, 206, '89'],
    [{ range: 'bytes=8-99999999999999999999' }, 206, '89'],
    [{ range: 'bytes=10-' }, 416, ''],
    [{ range: 'bytes=-0' }, 416, ''],
    [{ range: 'bytes=5-2' }, 200, '0123456789'],
    [{ range: 'bytes=0-1,4-5' }, 200, '0123456789'],
    [{ range: 'bytes=0-1', 'if-range': '"old"' }, 200, '0123456789'],
  ])('%j gives %i', async (headers, status, body) => {
    const response = await (await publish({ 'a.txt': '0123456789' })).get('a.txt', headers)
    expect([response?.status, String(response?.bytes)]).toEqual([status, body])
  })

  test('any range gets the bytes that its headers announce', async () => {
    const { get } = await publish({ 'a.css': css })
    const bound = fc.oneof(fc.constant(''), fc.integer({ min: -5, max: 2000 }))
    await fc.assert(
      fc.asyncProperty(bound, bound, async (first, last) => {
        const response = await get('a.css', { range: `bytes=${first}-${last}` })
        const [from = 0, to = css.length] =
          response?.headers['content-range']?.match(/\d+/g)?.map(Number) ?? []
        expect(String(response?.bytes)).toBe(response?.status === 416 ? '' : css.slice(from, to + 1))
      }),
      { seed: 7 },
    )
  })
})
