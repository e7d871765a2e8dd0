import { once } from 'node:events'
import { readdirSync, statSync, writeFileSync } from 'node:fs'
import http from 'node:http'
import https from 'node:https'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { selfSignedFiles } from '../../packages/lib/src/web/server/self-signed.ts'
import { starter, temporaryFolder } from './clone.fixture.ts'
import { daemon, freePort, serve } from './daemon.fixture.ts'

const folder = temporaryFolder()
const cwd = folder.path
const entry = join(cwd, 'dist/hagg.js')
const ownTls = selfSignedFiles(cwd, ['127.0.0.1'])
const patiently = { timeout: 120_000, interval: 200 }

beforeAll(() => folder.run(['node', join(starter, 'apps/web/bin/build.js'), '--out', 'dist']))
afterAll(() => folder.remove())

async function get(client: typeof http | typeof https, options: https.RequestOptions) {
  const [response] = await once(client.get({ host: '127.0.0.1', agent: false, ...options }), 'response')
  const certificate = response.socket.getPeerX509Certificate?.()
  return { status: response.statusCode, ...response.headers, certificate, body: await text(response) }
}

/** The settings of an app, and a Pebble that is yet to start. It checks each name for real, on loopback. */
async function setUp(name: string) {
  const [port, httpPort, caPort, adminPort, dnsPort, dnsAdminPort] = await Promise.all(
    Array.from({ length: 6 }, freePort),
  )
  const dns = `127.0.0.1:${dnsPort}`
  const unused = ['-http01=', '-https01=', '-tlsalpn01=', '-defaultIPv6=']
  await daemon(['pebble-challtestsrv', `-dns01=${dns}`, `-management=127.0.0.1:${dnsAdminPort}`, ...unused], {
    cwd,
    isUp: (output) => output.includes('Starting management server'),
  })
  const env = {
    DATA_DIR: join(cwd, name),
    NODE_EXTRA_CA_CERTS: ownTls.cert,
    SERVER_PORT: String(port),
    SERVER_TLS_ACME_HTTP_PORT: String(httpPort),
    SERVER_TLS_ACME_DIRECTORY: `https://127.0.0.1:${caPort}/dir`,
    SERVER_TLS_ACME_DOMAINS: 'app.test',
  }

  async function startCa(changes = {}) {
    const pebble = {
      listenAddress: `127.0.0.1:${caPort}`,
      managementListenAddress: `127.0.0.1:${adminPort}`,
      certificate: ownTls.cert,
      privateKey: ownTls.key,
      httpPort,
      tlsPort: port,
      ...changes,
    }
    writeFileSync(join(cwd, 'pebble.json'), JSON.stringify({ pebble }))
    const root = () => get(https, { port: adminPort, path: '/roots/0', rejectUnauthorized: false })
    const running = await daemon(['pebble', '-strict', '-config=pebble.json', `-dnsserver=${dns}`], {
      cwd,
      env: { PEBBLE_VA_NOSLEEP: '1', PEBBLE_AUTHZREUSE: '0' },
      isUp: () => root().catch(() => false),
    })
    const ca = (await root()).body
    /** Succeeds only with a valid certificate of this CA for that name. */
    const visit = (servername: string, path = '/healthz') => get(https, { port, servername, path, ca })
    return { ...running, visit, orders: () => running.output().split('Added order').length - 1 }
  }

  async function doctor(changes = {}) {
    const { stdout } = await folder.attempt(['node', entry, 'doctor', '--json'], {
      env: { ...env, ...changes },
    })
    return JSON.parse(stdout).filter(({ check }) => check === 'tls' || check === 'address')
  }
  const served = async () => (await get(https, { port, rejectUnauthorized: false })).certificate
  return { env, port, httpPort, startCa, doctor, served }
}

test('with workers, metrics and a base path: a CA that is down at first, redirects, a restart, and one more domain', async () => {
  const { env, port, httpPort, startCa, doctor, served } = await setUp('workers')
  const settings = {
    ...env,
    SERVER_TLS_ACME_DOMAINS: 'app.test, Bücher.test',
    SERVER_TLS_ACME_EMAIL: 'admin@example.org',
    SERVER_BASE_PATH: '/crm',
    METRICS_PORT: String(await freePort()),
  }
  const metrics = async () => (await get(http, { port: settings.METRICS_PORT, path: '/metrics' })).body
  const first = await serve(entry, cwd, { ...settings, SERVER_WORKERS: '2' })
  expect(first.output()).toContain(`is running at https://app.test:${port}/crm/`)
  await expect.poll(first.output, patiently).toContain('ECONNREFUSED')
  expect((await served()).issuer).toBe('CN=Self-signed')

  const ca = await startCa()
  const everyWorker = () => Promise.all([1, 2, 3, 4].map(() => ca.visit('xn--bcher-kva.test', '/crm/login')))
  await expect.poll(() => first.output().split('was renewed').length - 1, patiently).toBe(2)
  for (const { body } of await everyWorker()) expect(body).toContain('name="password"')
  const files = readdirSync(join(env.DATA_DIR, 'tls')).map((name) => join(env.DATA_DIR, 'tls', name))
  expect(files.map((file) => statSync(file).mode & 0o777)).toEqual([0o600, 0o600])
  expect((await doctor(settings)).at(-1)).toMatchObject({ status: 'ok' })

  const plain = (host: string, path: string) => get(http, { port: httpPort, path, headers: { host } })
  expect(await plain(`xn--bcher-kva.test:${httpPort}`, '/crm/users?q=a%20b')).toMatchObject({
    status: 308,
    location: `https://xn--bcher-kva.test:${port}/crm/users?q=a%20b`,
  })
  expect((await plain('other.test', '/')).location).toBe(`https://app.test:${port}/crm/`)
  expect((await plain('app.test', '//other.test/')).location).toBe(`https://app.test:${port}//other.test/`)
  expect((await plain('app.test', '/.well-known/acme-challenge/none')).status).toBe(404)
  const counted = (await metrics()).match(/^(hagg_workers|http_server_\w+_count).*/gm)
  // The answers of the port for plain HTTP are not the app's.
  expect(counted.sort()).toEqual([
    'hagg_workers 2',
    'http_server_request_duration_seconds_count{http_request_method="GET",http_route="",http_response_status_code="303"} 1',
    'http_server_request_duration_seconds_count{http_request_method="GET",http_route="/login",http_response_status_code="200"} 4',
  ])
  const second = await folder.attempt(['node', entry, 'serve'], { env: settings })
  expect(second.stderr).toMatch(/already in use.*SERVER_TLS_ACME_HTTP_PORT/)
  const { serialNumber } = await served()
  expect(await first.stop()).toBe(0)

  const again = await serve(entry, cwd, settings)
  expect((await served()).serialNumber).toBe(serialNumber)
  expect(await metrics()).toContain('hagg_workers 1')
  await again.stop()
  expect(again.output()).not.toContain('ordering')
  expect(ca.orders()).toBe(1)

  await serve(entry, cwd, { ...settings, SERVER_TLS_ACME_DOMAINS: 'app.test,new.test' })
  await vi.waitFor(() => ca.visit('new.test'), patiently)
  expect(ca.orders()).toBe(2)
  expect(ca.output()).not.toContain('There are now 2 accounts')
})

test('a certificate is renewed while the server runs, and stays while renewal fails', async () => {
  const { env, httpPort, startCa, doctor, served } = await setUp('renewal')
  const ca = await startCa({ certificateValidityPeriod: 9 })
  const app = await serve(entry, cwd, env)
  const seen = new Set()
  await vi.waitUntil(async () => {
    const { issuer, serialNumber } = await served()
    return issuer.includes('Pebble') && seen.add(serialNumber).size === 2
  }, patiently)

  // This one looks for the answers on a port where the app has none.
  await ca.stop()
  const astray = await startCa({ httpPort: Number(env.SERVER_PORT) })
  await expect.poll(app.output, patiently).toMatch(`Port 80 of each domain must lead to port ${httpPort}`)
  expect((await served()).issuer).toContain('Pebble')
  expect((await doctor()).at(-1).message).toContain('The CA could not check app.test')

  await astray.stop()
  const mended = await startCa()
  await vi.waitFor(() => mended.visit('app.test'), patiently)
  expect(await app.stop()).toBe(0)
})
