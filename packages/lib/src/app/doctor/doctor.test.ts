import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { migrate, openDatabase } from '../../data/db/index.ts'
import { selfSigned } from '../../web/server/self-signed.ts'
import { checkAddress, checkTls } from './address.ts'
import { checkNode } from './examine.ts'
import { checkServices } from './services.ts'
import { checkDatabase, checkDataFolder } from './storage.ts'

const folder = mkdtempSync(join(tmpdir(), 'doctor '))
afterAll(() => rmSync(folder, { recursive: true }))

const base = {
  SERVER_HOST: '127.0.0.1',
  SERVER_TRUSTED_PROXIES: [],
  SERVER_BASE_URL: 'https://app.example.com',
}
const summary = (found) => found.map(({ status, message }) => `${status}: ${message}`).join('\n')

test.each([
  [{ SERVER_TRUSTED_PROXIES: ['127.0.0.1'] }, /^ok/],
  [{ SERVER_SOCKET: join(folder, 'app.sock') }, /^ok/],
  [{ SERVER_HOST: '0.0.0.0', SERVER_TLS_CERT: 'cert.pem' }, /^ok/],
  [{ SERVER_BASE_URL: 'http://localhost:8080' }, /^ok/],
  [{}, /^warning.*none is trusted/],
  [{ SERVER_BASE_URL: undefined }, /^warning: SERVER_BASE_URL is not set/],
  [{ SERVER_BASE_URL: 'http://app.example.com', SERVER_HOST: '0.0.0.0' }, /^warning.*unencrypted\.$/],
  [{ SERVER_BASE_URL: 'http://localhost', SERVER_TLS_SELF_SIGNED: true }, /^error.*speaks TLS/],
  [{ SERVER_TRUSTED_PROXIES: ['0.0.0.0/0'] }, /^warning.*every address/],
  [{ SERVER_SOCKET: join(folder, 'gone/app.sock') }, /^warning: The folder of SERVER_SOCKET/],
])('the address with %o is %s', (settings, expected) => {
  expect(summary(checkAddress({ ...base, ...settings }))).toMatch(expected)
})

test.each([
  ['app.example.com', 90, /^ok/],
  ['app.example.com', 5, /^warning.*expires/],
  ['app.example.com', -5, /^error.*expired/],
  ['other.example.com', 90, /^error.*not for app.example.com/],
])('a certificate for %s with %i days left is %s', (host, days, expected) => {
  const file = join(folder, 'both.pem')
  const { cert, key } = selfSigned([host], new Date(Date.now() + days * 24 * 3600_000))
  writeFileSync(file, key + cert)
  expect(summary(checkTls({ ...base, SERVER_TLS_CERT: file, SERVER_TLS_KEY: file }))).toMatch(expected)
})

test.each([
  [{}, 'localhost', 0],
  [{ MAIL_URL: { host: 'mail.example.com' } }, 'localhost', 1],
  [{ SERVER_TRUSTED_PROXIES: ['127.0.0.1'] }, 'localhost', 1],
  [{ SERVER_SOCKET: 'app.sock' }, 'localhost', 1],
  [{ SERVER_HOST: 'app.example.com' }, 'app.example.com', 0],
])('links in mail without a base URL, with %o and to %s, give %i errors', async (settings, host, errors) => {
  const deps = { app: { origin: `http://${host}:8080` }, mail: { available: true } }
  const config = { ...base, SERVER_BASE_URL: undefined, MAIL_URL: { host: '127.0.0.1' }, ...settings }
  expect(await checkServices({ name: 'mail' }, deps, config)).toHaveLength(errors)
})

test('a data folder may be missing, but no file may be in its way', () => {
  writeFileSync(join(folder, 'file'), '')
  expect(checkDataFolder(join(folder, 'a/b')).status).not.toBe('error')
  expect(checkDataFolder(join(folder, 'file/b'))).toMatchObject({
    status: 'error',
    message: expect.stringContaining('is a file'),
  })
})

test('the database is ready only with every migration applied and unchanged', async () => {
  const url = `sqlite:${join(folder, 'app.db')}`
  const state = async () => summary([(await checkDatabase(url, folder)).diagnosis])
  const write = (name: string, sql: string) => writeFileSync(join(folder, 'sqlite', name), sql)
  mkdirSync(join(folder, 'sqlite'))
  write('1_a.sql', 'create table a (id integer);')
  expect(await state()).toMatch(/^warning.*does not exist/)
  const db = await openDatabase(url)
  await migrate(db, { folder }).finally(() => db.close())
  expect(await state()).toMatch(/^ok/)
  write('2_b.sql', 'create table b (id integer);')
  expect(await state()).toMatch(/^warning.*pending migrations: 2_b/)
  write('1_a.sql', 'create table c (id integer);')
  expect(await state()).toMatch(/^error.*was edited/)
})

test('a Node without long-term support is a warning', () => {
  expect([checkNode('25.0.0', undefined).status, checkNode('24.11.0', 'Krypton').status]).toEqual([
    'warning',
    'ok',
  ])
})
