import * as fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { startSmtp } from '../testing/smtp.ts'
import { parseSmtpUrl, smtpTransport } from './index.ts'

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
  ['offers no TLS', ['STARTTLS'], /STARTTLS/],
  ['has an untrusted certificate', [], /certificate/],
])('a server that %s gets neither password nor mail', async (_, disabledCommands, reason) => {
  const onAuth = vi.fn()
  await using smtp = await startSmtp({ disabledCommands, allowInsecureAuth: true, onAuth })
  await expect(send(`${signedIn(smtp.url)}?tls=on`)).rejects.toThrow(reason)
  expect(onAuth).not.toHaveBeenCalled()
  expect(smtp.mails).toEqual([])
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
