import { X509Certificate } from 'node:crypto'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { get } from 'node:https'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { connect } from 'node:tls'
import { expect, onTestFinished, test } from 'vitest'
import { listenOptions } from '../../app/application/listen-options.ts'
import { type ListenOptions, listen } from './index.ts'
import { selfSigned, selfSignedFiles } from './self-signed.ts'

function newFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'tls '))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  return folder
}

function pemFiles(pair: { cert: string | Buffer; key: string }, folder = newFolder()) {
  const files = { cert: join(folder, 'cert.pem'), key: join(folder, 'key.pem') }
  writeFileSync(files.cert, pair.cert)
  writeFileSync(files.key, pair.key)
  return files
}

async function start(options: ListenOptions) {
  const server = await listen(options)
  onTestFinished(() => server.close())
  server.serve({ fetch: ({ url }) => new Response(url) })
  /** Succeeds only if the server's certificate is `ca`, and is for that host. */
  const visit = async (ca: string | Buffer, host = '127.0.0.1') =>
    text((await once(get({ host, family: 4, port: server.port, ca, agent: false }), 'response'))[0])
  return { ...server, visit }
}

test('a renewed certificate is taken up, and a half-done renewal keeps the old one', async () => {
  const [old, renewed] = [selfSigned(['127.0.0.1']), selfSigned(['127.0.0.1'])]
  const files = pemFiles(old)
  const warnings: string[] = []
  const server = await start({ tls: files, log: { info() {}, warn: (line) => warnings.push(line) } })
  expect(await server.visit(old.cert)).toBe(`https://127.0.0.1:${server.port}/`)

  writeFileSync(files.cert, renewed.cert)
  await expect.poll(() => warnings.join(), { timeout: 20_000 }).toContain('does not belong')
  await server.visit(old.cert)
  writeFileSync(files.key, renewed.key)
  await expect.poll(() => server.visit(renewed.cert), { timeout: 20_000 }).toContain('https:')
})

test('files that Windows wrote are read', async () => {
  const { cert, key } = selfSigned(['127.0.0.1'])
  const crlf = (pem: string) => `\uFEFF${pem.replaceAll('\n', '\r\n')}`
  const server = await start({ tls: pemFiles({ cert: Buffer.from(crlf(cert), 'utf16le'), key: crlf(key) }) })
  expect(await server.visit(cert)).toContain('https:')
})

test('unusable files stop the start with the cause', async () => {
  const { cert, key } = selfSigned(['localhost'])
  const refusal = (pair) => expect(listen({ tls: pemFiles(pair) })).rejects
  await refusal({ cert: key, key: cert }).toThrow('cert.pem holds no complete certificate')
  await refusal({ cert: cert + cert.slice(0, 200), key }).toThrow('no complete certificate')
  await refusal({ cert, key: '' }).toThrow('key.pem holds no private key')
  await refusal({ cert, key: selfSigned(['localhost']).key }).toThrow('does not belong')
  await expect(listen({ tls: { cert: join(newFolder(), 'gone'), key: '' } })).rejects.toThrow(
    'There is no file',
  )
})

test('the self-signed certificate is valid for its hosts, and stays until they change', async () => {
  const folder = newFolder()
  const hosts = ['localhost', '127.0.0.1', '::1', '2001:db8::a:1', '::']
  const server = await start({ tls: { selfSignedIn: folder, hosts } })
  const current = (wanted: string[]) => readFileSync(selfSignedFiles(folder, wanted).cert, 'utf8')
  const first = current(hosts)
  expect(await server.visit(first, 'localhost')).toContain('https://localhost')
  expect(new X509Certificate(first).ca).toBe(false)
  if (process.platform !== 'win32') expect(statSync(join(folder, 'self-signed.key')).mode & 0o77).toBe(0)
  expect(current(['app.test'])).not.toBe(first)
})

test('a connection that has only shaken hands does not hold up the stop', async () => {
  const pair = selfSigned(['127.0.0.1'])
  const server = await listen({ tls: pemFiles(pair) })
  const idle = connect({ host: '127.0.0.1', port: server.port, ca: pair.cert }).on('error', () => {})
  await once(idle.resume(), 'session')
  const ended = new Promise((resolve) => idle.once('close', resolve))
  await server.close(3600_000)
  await ended
  expect(idle.destroyed).toBe(true)
})

test('half of the TLS settings, or both kinds, are refused', () => {
  const base = { SERVER_HOST: '127.0.0.1', SERVER_PORT: 0, DATA_DIR: 'data', SERVER_TLS_KEY: 'key.pem' }
  expect(() => listenOptions(base)).toThrow('needs both')
  expect(() => listenOptions({ ...base, SERVER_TLS_SELF_SIGNED: true })).toThrow('Set either')
})
