import { EventEmitter, once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { buffer } from 'node:stream/consumers'
import PostalMime, { type Email } from 'postal-mime'
import { SMTPServer, type SMTPServerOptions } from 'smtp-server'

export interface ReceivedMail extends Email {
  /** Whom the server was told to deliver it to, whatever the headers say. */
  recipients: string[]
  /** The addresses in the text part, in order. */
  links: string[]
}

export interface TestSmtp extends AsyncDisposable {
  url: string
  /** The app's settings for sending here. */
  settings: { MAIL_URL: string; MAIL_FROM: string }
  /** All that has arrived, oldest first. */
  mails: ReceivedMail[]
  /** The oldest mail, for this address if given, that `next` has not given yet. Waits up to 15 seconds. */
  next(to?: string): Promise<ReceivedMail>
  /** Answers the next recipients with these codes, such as 451 for "later" or 550 for "never". */
  refuse(...codes: number[]): void
  close(): Promise<void>
}

/**
 * A real SMTP server on loopback. It needs the packages `smtp-server` and `postal-mime`.
 *
 * @example
 * await using smtp = await startSmtp()
 * await using app = await startTestApp(smtp.settings)
 * const { subject, links } = await smtp.next('ann@example.com')
 */
export async function startSmtp(options: SMTPServerOptions = {}): Promise<TestSmtp> {
  const mails: ReceivedMail[] = []
  const given = new Set<ReceivedMail>()
  const refusals: number[] = []
  const arrivals = new EventEmitter()
  const server = new SMTPServer({
    authOptional: true,
    disableReverseLookup: true,
    disabledCommands: ['STARTTLS'],
    closeTimeout: 100,
    onRcptTo(_address, _session, answer) {
      const responseCode = refusals.shift()
      answer(responseCode ? Object.assign(new Error('Refused by the test'), { responseCode }) : undefined)
    },
    async onData(stream, { envelope }, answer) {
      const recipients = envelope.rcptTo.map(({ address }) => address)
      const mail = await PostalMime.parse(await buffer(stream))
      mails.push({ ...mail, recipients, links: mail.text?.match(/https?:\/\/\S+/g) ?? [] })
      answer()
      arrivals.emit('mail')
    },
    ...options,
  })
  // A client that hangs up is no failure of the server.
  server.on('error', () => {})
  await once(server.listen(0, '127.0.0.1'), 'listening')
  // A TCP server's address is an object.
  const url = `smtp://127.0.0.1:${(server.server.address() as AddressInfo).port}`
  const close = (): Promise<void> => new Promise((resolve) => server.close(resolve))

  return {
    url,
    settings: { MAIL_URL: url, MAIL_FROM: 'app@example.com' },
    mails,
    async next(to) {
      const signal = AbortSignal.timeout(15_000)
      for (;;) {
        const mail = mails.find((one) => !given.has(one) && (!to || one.recipients.includes(to)))
        if (mail) {
          given.add(mail)
          return mail
        }
        await once(arrivals, 'mail', { signal }).catch(() => {
          throw new Error(`No mail came for ${to ?? 'anyone'}.`)
        })
      }
    },
    refuse: (...codes) => void refusals.push(...codes),
    close,
    [Symbol.asyncDispose]: close,
  }
}
