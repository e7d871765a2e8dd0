import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { getCACertificates, setDefaultCACertificates } from 'node:tls'
import * as fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { startSmtp } from '../../tooling/testing/smtp.ts'
import { selfSignedFiles } from '../../web/server/self-signed.ts'
import { parseSmtpUrl, smtpTransport, verifySmtp } from './index.ts'

const mailbox = { address: 'ann@example.com', name: '' }
const mail = { id: '1', from: mailbox, to: mailbox, subject: 'Hi', html: 'Hi', text: 'Hi' }
const send = (url: string, signal = new AbortController().signal) =>
  smtpTransport(parseSmtpUrl(url))(mail, signal)
const signedIn = (url: string): string => url.replace('//', '//ann:s3cret@')

test.each([
  ['smtp://mail.example.com', 587, 'starttls'],
  ['smtp://127.0.0.1.example.com:25', 25, 'starttls'],
  ['smtps://mail.example.com/', 465, 'implicit'],
  ['smtp://mail.example.com:25?tls=off', 25, 'off'],
  ['smtp://localhost:1025', 1025, 'off'],
  ['smtp://[::1]:25', 25, 'off'],
])('%s means port %i and TLS %s', (url, port, tls) => {
  expect(parseSmtpUrl(url)).toMatchObject({ port, tls })
})

test.each(['mail.example.com', 'https://example.com', 'smtp://', 'smtp://a?secure=true', 'smtp://a:1/b@c'])(
  '%s is no SMTP server',
  (url) => expect(parseSmtpUrl(url)).toBeUndefined(),
)

test('credentials are read encoded, or as they were pasted', async () => {
  const auth = (given: string) => parseSmtpUrl(`smtp://${given}@mail.example.com`)?.auth
  expect(auth('ann@example.com:a+b&c=100%')).toEqual({ user: 'ann@example.com', pass: 'a+b&c=100%' })
  const property = fc.property(fc.string({ unit: 'grapheme' }), (pass) => {
    expect(auth(`ann:${encodeURIComponent(pass)}`)?.pass).toBe(pass)
  })
  await fc.assert(property, { seed: 1 })
})

test('a refused recipient is final, while a deferral or a wrong password is worth retrying', async () => {
  await using smtp = await startSmtp({
    onAuth: ({ password }, _, answer) => answer(null, { user: password === 's3cret' ? 'ann' : undefined }),
  })
  smtp.refuse(550, 451)
  await expect(send(smtp.url)).rejects.toMatchObject({
    name: 'PermanentJobError',
    message: expect.stringContaining(' 550 '),
  })
  await expect(send(smtp.url)).rejects.toMatchObject({
    name: 'Error',
    message: expect.stringContaining(' 451 '),
  })
  await expect(send(smtp.url.replace('//', '//ann:no@'))).rejects.toMatchObject({
    name: 'Error',
    message: expect.stringContaining(' 535 '),
  })
  await send(signedIn(smtp.url))
  expect(smtp.mails).toHaveLength(1)
})

test.each([
  ['RCPT', '553 5.7.1 <ann@example.com>: Sender address rejected: not owned by user app', 'retried'],
  ['RCPT', '554 5.7.1 <ann@example.com>: Relay access denied', 'retried'],
  ['RCPT', '554 5.7.1 <ann@example.com>: Recipient address rejected: Access denied', 'retried'],
  ['RCPT', '550 5.1.0 <ann@example.com>: Sender address rejected: User unknown in local table', 'retried'],
  ['RCPT', '504 5.5.2 <app>: Helo command rejected: need fully-qualified hostname', 'retried'],
  ['RCPT', '550 5.1.8 Domain not found', 'retried'],
  ['RCPT', '550 relay not permitted', 'retried'],
  ['RCPT', '550 Sender verify failed', 'retried'],
  ['RCPT', '550 Please authenticate first', 'retried'],
  ['RCPT', '553 Not one of our domains (#5.7.1)', 'retried'],
  ['RCPT', '530 Sign in', 'retried'],
  ['RCPT', '550 5.1.1 <ann@example.com>: Recipient address rejected: User unknown in relay table', 'final'],
  ['RCPT', '550 <sender@relay.example.com>: No such user', 'final'],
  ['RCPT', '550 No mailbox sender@example.com at 10.5.7.1', 'final'],
  ['RCPT', '552 5.2.2 Mailbox full', 'final'],
  ['RCPT', '550 Unrouteable address', 'final'],
  ['DATA', '550 The from address is not one of this account', 'retried'],
  ['DATA', '554 Message rejected: the address is not verified', 'retried'],
  ['DATA', '550 5.7.60 No right to send as this user', 'retried'],
  ['DATA', '550 5.4.5 Daily sending limit reached', 'retried'],
  ['DATA', '554 5.7.1 This looks like spam', 'final'],
  ['DATA', '552 5.3.4 Message size exceeds the limit', 'final'],
])('at %s, "%s" is %s', async (stage, reply, outcome) => {
  const refusal = Object.assign(new Error(reply.slice(4)), { responseCode: Number(reply.slice(0, 3)) })
  await using smtp = await startSmtp(
    stage === 'RCPT'
      ? { onRcptTo: (_address, _session, answer) => answer(refusal) }
      : { onData: (stream, _session, answer) => stream.resume().on('end', () => answer(refusal)) },
  )
  await expect(send(smtp.url)).rejects.toMatchObject({
    name: outcome === 'final' ? 'PermanentJobError' : 'Error',
    message: expect.stringContaining(reply),
  })
})

test.each([
  ['offers no TLS', ['STARTTLS'], /STARTTLS/],
  ['has an untrusted certificate', [], /certificate/],
])('a server that %s gets neither password nor mail', async (_, disabledCommands, reason) => {
  const onAuth = vi.fn()
  await using smtp = await startSmtp({ disabledCommands, allowInsecureAuth: true, onAuth })
  await expect(send(`${signedIn(smtp.url)}?tls=on`)).rejects.toThrow(reason)
  expect(onAuth).not.toHaveBeenCalled()
  expect(smtp.mails).toEqual([])
})

test("the greeting names the sender's domain", async () => {
  const onMailFrom = vi.fn((_address, _session, answer) => answer())
  await using smtp = await startSmtp({ onMailFrom })
  await send(smtp.url)
  expect(onMailFrom.mock.calls[0][1].hostNameAppearsAs).toBe('example.com')
})

test('credentials that the server will not take are a fault, and not left out', async () => {
  await using smtp = await startSmtp({ disabledCommands: ['AUTH', 'STARTTLS'] })
  await expect(send(signedIn(smtp.url))).rejects.toMatchObject({ name: 'Error' })
  const server = parseSmtpUrl(signedIn(smtp.url))
  await expect(verifySmtp(server, mailbox.address, new AbortController().signal)).rejects.toThrow('login')
  expect(smtp.mails).toEqual([])
})

test.each([
  ['STARTTLS', { disabledCommands: [] }, (url: string) => `${url}?tls=on`],
  ['smtps', { secure: true }, (url: string) => url.replace('smtp', 'smtps')],
])('with a trusted certificate a mail goes through %s', async (_, options, urlOf) => {
  const folder = mkdtempSync(join(tmpdir(), 'smtp-'))
  const trusted = getCACertificates()
  onTestFinished(() => {
    setDefaultCACertificates(trusted)
    rmSync(folder, { recursive: true })
  })
  const files = selfSignedFiles(folder, ['localhost', '127.0.0.1'])
  const [cert, key] = [readFileSync(files.cert), readFileSync(files.key)]
  setDefaultCACertificates([cert])
  const onAuth = vi.fn((_auth, _session, answer) => answer(null, { user: 'ann' }))
  await using smtp = await startSmtp({ ...options, cert, key, onAuth })
  await send(urlOf(signedIn(smtp.url)))
  expect([smtp.mails.length, onAuth.mock.calls[0][1].secure]).toEqual([1, true])
})

test('smtps speaks TLS from the start, and checks the certificate', async () => {
  await using smtp = await startSmtp({ secure: true })
  await expect(send(smtp.url.replace('smtp', 'smtps'))).rejects.toThrow(/certificate/)
})

test('the signal ends a send to a server that has stopped answering', async () => {
  const abort = new AbortController()
  await using smtp = await startSmtp({ onMailFrom: () => abort.abort() })
  await expect(send(smtp.url, abort.signal)).rejects.toThrow('SMTP at 127.0.0.1')
})

test('a signal that aborts before the connection is open sends nothing', async () => {
  await using smtp = await startSmtp()
  await send(smtp.url)
  const abort = new AbortController()
  const sending = send(smtp.url, abort.signal)
  abort.abort()
  await expect(sending).rejects.toThrow('aborted')
  expect(smtp.mails).toHaveLength(1)
})

test('a server that is down is named, with the reason', async () => {
  const smtp = await startSmtp()
  await smtp.close()
  await expect(send(smtp.url)).rejects.toThrow(/^SMTP at 127.0.0.1:\d+: .*ECONNREFUSED/)
})
