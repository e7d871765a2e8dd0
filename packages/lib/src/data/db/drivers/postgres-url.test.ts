import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import * as fc from 'fast-check'
import pg from 'pg'
import { expect, onTestFinished, test, vi } from 'vitest'
import { scratch } from '../../../../fixtures/db/schema.ts'
import { readPostgresUrl } from './postgres-url.ts'
import { locate } from './url.ts'

/** A client works out where it would go without going there. */
const clientFor = (url: string) => new pg.Client(readPostgresUrl(url).clientConfig())

test.each([
  ['postgres://u:secret@/db?host=/run/postgresql', 5432, 'postgres:///db?host=/run/postgresql'],
  [
    'postgresql://u:secret@:6432/db?host=/run/postgresql',
    6432,
    'postgres:///db?host=/run/postgresql&port=6432',
  ],
  ['postgres://u:secret@%2Frun%2Fpostgresql/db?sslmode=require', 5432, 'postgres://%2Frun%2Fpostgresql/db'],
  [
    'postgres:///db?user=u&password=secret&host=%2Frun%2Fpostgresql',
    5432,
    'postgres:///db?host=/run/postgresql',
  ],
])('%s is a socket, named without its password', (url, port, name) => {
  const expected = {
    host: '/run/postgresql',
    port,
    user: 'u',
    password: 'secret',
    database: 'db',
    ssl: false,
  }
  expect(clientFor(url)).toMatchObject(expected)
  expect(locate(url).name).toBe(name)
})

test('any user and password arrive whole, and are never part of the name', async () => {
  const text = fc.string({ unit: 'grapheme', minLength: 1 })
  const place = fc.constantFrom('127.0.0.1:1/db', '[::1]/db?ssl=true', '/db?host=/run', ':1/db?host=/run')
  const property = fc.property(text, text, place, (user, password, rest) => {
    const url = `postgres://${encodeURIComponent(user)}:${encodeURIComponent(password)}@${rest}`
    expect(clientFor(url)).toMatchObject({ user, password, database: 'db' })
    expect(locate(url)).toEqual(locate(`postgres://${rest}`))
  })
  await fc.assert(property, { seed: 1, numRuns: 300 })
})

test('every spelling of TLS asks for as much as the driver alone would', async () => {
  const ca = join(scratch(), 'ca.pem')
  writeFileSync(ca, 'a certificate')
  vi.spyOn(process, 'emitWarning').mockReturnValue()
  onTestFinished(() => void vi.restoreAllMocks().unstubAllEnvs())
  const modes = ['disable', 'prefer', 'require', 'verify-ca', 'verify-full', 'no-verify', 'allow']
  const parameters = fc.record(
    {
      sslmode: fc.constantFrom(...modes, 'required', ''),
      ssl: fc.constantFrom('true', '1', '0', 'no-verify', ''),
      sslrootcert: fc.constant(ca),
      uselibpqcompat: fc.constantFrom('true', 'false'),
    },
    { requiredKeys: [] },
  )
  function demands(make: () => pg.Client) {
    try {
      const { ssl } = make()
      return ssl && { chain: ssl.rejectUnauthorized !== false, name: !ssl.checkServerIdentity, ca: ssl.ca }
    } catch {
      return 'refused'
    }
  }
  const property = fc.property(parameters, fc.constantFrom(undefined, ...modes), (given, inherited) => {
    vi.stubEnv('PGSSLMODE', inherited)
    const url = `postgres://127.0.0.1/db?${new URLSearchParams(given)}`
    expect(demands(() => clientFor(url))).toEqual(demands(() => new pg.Client(url)))
  })
  await fc.assert(property, { seed: 1, numRuns: 2000 })
})

test.each([
  ['port=abc', 'port must be a number'],
  ['prepare=no', 'prepare must be true or false'],
  ['sslrootcert=/no/such.pem', "Cannot read the database's sslrootcert"],
  ['uselibpqcompat=true&sslmode=verify-ca', 'sslrootcert must be'],
])('?%s gets a plain message', (query, message) => {
  const expected = { name: 'UserError', message: expect.stringContaining(message) }
  expect(() => clientFor(`postgres://127.0.0.1/db?${query}`)).toThrow(expect.objectContaining(expected))
})
