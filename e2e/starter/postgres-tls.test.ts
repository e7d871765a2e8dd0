import { appendFileSync, chownSync, cpSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { backupDatabase } from '@hagg/lib/db/tools'
import { startPostgres, type TestPostgres } from '@hagg/lib/testing'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { listen } from '../../apps/web/src/features/live/listen.fixture.ts'
import { realCli } from '../../apps/web/src/process.fixture.ts'
import { startTestApp } from '../../apps/web/src/testing.ts'
import { hasProgram } from '../../packages/lib/src/tooling/testing/programs.ts'
import { temporaryFolder } from './clone.fixture.ts'
import { ask, pathWith, serverWithApp } from './postgres.fixture.ts'

describe.runIf(hasProgram('openssl', 'TLS to PostgreSQL', 'apt install openssl'))('TLS to PostgreSQL', () => {
  const folder = temporaryFolder()
  const file = (name: string) => join(folder.path, name)
  let server: TestPostgres

  function certificate(name: string, ...more: string[]) {
    const key = '-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes'.split(' ')
    const files = ['-keyout', `${name}.key`, '-out', `${name}.crt`]
    return folder.run(['openssl', 'req', '-x509', '-subj', `/CN=${name}`, ...key, ...files, ...more])
  }

  // The server's certificate is for localhost, from a private CA. The user "secure" can come only by TLS,
  // "plain" only without, and "holder" only with a certificate. Only "bound" has a SCRAM password.
  beforeAll(async () => {
    const signed = ['-CA', 'ca.crt', '-CAkey', 'ca.key', '-addext', 'basicConstraints=CA:false']
    await Promise.all([certificate('ca'), certificate('stranger')])
    await certificate('server', ...signed, '-addext', 'subjectAltName=DNS:localhost')
    await certificate('holder', ...signed)
    await folder.run('openssl pkey -in holder.key -out locked.key -aes256 -passout pass:words'.split(' '))
    writeFileSync(file('revoked'), '')
    writeFileSync(file('ca.conf'), '[ca]\ndefault_ca = own\n[own]\ndatabase = revoked\ndefault_md = sha256\n')
    const asCa = 'openssl ca -config ca.conf -cert ca.crt -keyfile ca.key'
    await folder.run(`${asCa} -revoke server.crt`.split(' '))
    await folder.run(`${asCa} -gencrl -crldays 1 -out revoked.crl`.split(' '))
    server = await startPostgres()
    vi.stubEnv('PATH', pathWith(server.bin))
    const users = ['secure', 'plain', 'holder'].map(
      (name) => `create user ${name} superuser password 'secret'`,
    )
    const bound = [
      "set password_encryption = 'scram-sha-256'",
      "create user bound superuser password 'secret'",
    ]
    const [{ data_directory: data }] = await ask(
      server.url,
      'set password_encryption = md5',
      ...users,
      ...bound,
      'show data_directory',
    )
    const { uid, gid } = statSync(data)
    for (const name of ['server.crt', 'server.key', 'ca.crt']) {
      cpSync(file(name), join(data, name))
      chownSync(join(data, name), uid, gid)
    }
    appendFileSync(join(data, 'postgresql.auto.conf'), "ssl = on\nssl_ca_file = 'ca.crt'\n")
    const rules = [
      'hostssl all secure,bound all md5',
      'hostnossl all plain all md5',
      'hostssl all holder all cert',
    ]
    writeFileSync(join(data, 'pg_hba.conf'), `${rules.join('\n')}\n`)
    await server.restart()
  })
  afterAll(async () => {
    vi.unstubAllEnvs()
    await server.close()
    folder.remove()
  })

  function urlOf(spelled: string): string {
    const [, user, host, query] = /^(\w+)@([^?]+)(.*)$/.exec(spelled)
    const withFiles = query.replace(/\w+\.(crt|crl|key)/g, (name) => encodeURIComponent(file(name)))
    return `postgres://${user}:secret@${host}:${new URL(server.url).port}/postgres${withFiles}`
  }

  /** What the app and the backup each make of a URL. */
  async function outcomes(url: string): Promise<string[]> {
    rmSync(file('backup'), { force: true })
    const attempts = [ask(url, 'select 1'), backupDatabase({ url, file: file('backup') })]
    return Promise.all(attempts.map((attempt) => attempt.then(() => 'works', String)))
  }

  const [works, unknownCa, wrongName] = [
    /^works$/,
    /^Database.*sslrootcert=/,
    /^Database.*a name from the certificate/,
  ]
  const unbound = /^Database.*no channel binding/
  test.each([
    ['plain@localhost', works],
    ['plain@localhost?sslmode=disable', works],
    ['plain@localhost?ssl=false', works],
    ['secure@localhost?sslmode=disable', /^Database.*sslmode=verify-full/],
    ['secure@localhost?sslmode=verify-full&sslrootcert=ca.crt', works],
    ['secure@localhost?sslmode=require&sslrootcert=ca.crt', works],
    ['bound@localhost?sslmode=no-verify&channel_binding=require', works],
    ['secure@localhost?sslmode=no-verify&channel_binding=require', unbound],
    ['plain@localhost?channel_binding=require', unbound],
    [
      'holder@localhost?sslrootcert=ca.crt&sslcert=holder.crt&sslkey=holder.key&channel_binding=require',
      unbound,
    ],
    ['secure@localhost?sslrootcert=ca.crt', works],
    ['secure@localhost?sslmode=require&sslrootcert=stranger.crt', unknownCa],
    ['secure@localhost?sslmode=verify-full', unknownCa],
    ['secure@localhost?sslmode=require', unknownCa],
    ['secure@localhost?sslmode=prefer', unknownCa],
    ['secure@localhost?ssl=true', unknownCa],
    ['secure@localhost?sslrootcert=system', unknownCa],
    ['secure@127.0.0.1?sslmode=verify-ca&sslrootcert=ca.crt', wrongName],
    ['secure@127.0.0.1?sslmode=verify-ca&sslrootcert=ca.crt&uselibpqcompat=true', works],
    ['secure@127.0.0.1?sslmode=require&uselibpqcompat=true', works],
    ['secure@127.0.0.1?sslmode=no-verify', works],
    ['secure@127.0.0.1?ssl=no-verify&ssl_min_protocol_version=TLSv1.3', works],
    ['holder@localhost?sslrootcert=ca.crt&sslcert=holder.crt&sslkey=holder.key', works],
    ['holder@localhost?sslrootcert=ca.crt&sslcert=holder.crt&sslkey=locked.key&sslpassword=words', works],
    ['secure@localhost?sslrootcert=ca.crt&sslcrl=revoked.crl', /^Database.*revoked/],
    ['holder@localhost?sslrootcert=ca.crt&sslcert=holder.crt&sslkey=locked.key', /^Database.*Check that/],
    ['holder@localhost?sslrootcert=ca.crt', /^Database.*client certificate/],
  ])('%s means one thing to the app and its backup', async (spelled, expected) => {
    const [app, backup] = await outcomes(urlOf(spelled))
    expect(app).toMatch(expected)
    expect(backup).toBe(app)
  })

  test('sslmode=prefer does not go without, and says so', async () => {
    const { appUrl } = await serverWithApp()
    const refused = expect.stringContaining('say sslmode=disable')
    expect(await outcomes(`${appUrl}?sslmode=prefer`)).toEqual([refused, refused])
  })

  test.each([
    ['?sslrootcert=system', 'SSL_CERT_FILE'],
    ['?sslmode=verify-full', 'NODE_EXTRA_CA_CERTS'],
    ['?ssl=true', 'PGSSLROOTCERT'],
  ])('%s trusts the CA in %s', async (query, variable) => {
    const cli = realCli({ DB_URL: urlOf(`secure@localhost${query}`), [variable]: file('ca.crt') })
    expect(await cli.run(['db', 'backup', 'backup'])).toMatchObject({ code: 0 })
    expect(readFileSync(join(cli.folder, 'backup'), 'latin1')).toMatch(/^PGDMP/)
  })

  test('the queue and the listener read the URL as the app does', async () => {
    vi.stubEnv('PGSSLROOTCERT', file('ca.crt'))
    onTestFinished(() => void vi.stubEnv('PGSSLROOTCERT', undefined))
    await using app = await startTestApp({ DB_URL: urlOf('secure@localhost?sslmode=require') })
    const client = await app.signInAs('superuser')
    await listen(app.url, client)
    await client.post('/notes/export')
    const encrypted = `select distinct application_name from pg_stat_activity join pg_stat_ssl using (pid)
      where ssl order by 1`
    await expect
      .poll(async () => (await app.deps.db.raw(encrypted)).flatMap(Object.values), { timeout: 30_000 })
      .toEqual(['hagg', 'hagg live', 'pgboss'])
  })
})
