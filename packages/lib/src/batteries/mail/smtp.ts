import { once } from 'node:events'
import { connect, type Socket } from 'node:net'
import { domainToASCII } from 'node:url'
import { PermanentJobError } from '../jobs/index.ts'
import type { MailTransport } from './message.ts'
import { isFinal } from './refusal.ts'

export interface SmtpServer {
  host: string
  port: number
  /** `starttls` refuses a server that does not offer it. Both kinds of TLS check the certificate. */
  tls: 'implicit' | 'starttls' | 'off'
  auth: { user: string; pass: string } | undefined
}

const loopback = /^(localhost|127(\.\d{1,3}){3}|::1)$/i

/** Reads `smtp://user:password@host:587` or `smtps://…`. Only loopback or `?tls=off` goes without TLS. */
export function parseSmtpUrl(text: string): SmtpServer | undefined {
  const url = URL.parse(text)
  if (!url?.hostname || url.hash || url.pathname.length > 1) return undefined
  const host = url.hostname.replace(/^\[|\]$/g, '')
  const kinds: Record<string, SmtpServer['tls']> = {
    'smtps:': 'implicit',
    'smtp:': loopback.test(host) ? 'off' : 'starttls',
    'smtp:?tls=on': 'starttls',
    'smtp:?tls=off': 'off',
  }
  const tls = kinds[url.protocol + url.search]
  if (!tls) return undefined
  const port = Number(url.port) || (tls === 'implicit' ? 465 : 587)
  const auth = url.username ? { user: decode(url.username), pass: decode(url.password) } : undefined
  return { host, port, tls, auth }
}

/** A password with a bare `%` was pasted as it is. */
function decode(text: string): string {
  return new URLSearchParams(`v=${text.replace(/[+&]/g, encodeURIComponent)}`).get('v') ?? text
}

/** Sends each mail over a connection of its own. */
export function smtpTransport(server: SmtpServer): MailTransport {
  const { host, port } = server
  return async ({ id, from, to, replyTo, subject, html, text }, signal) => {
    const messageId = `<${id}@${domainOf(from.address)}>`
    const headers = { 'Auto-Submitted': 'auto-generated' }
    const transport = await transportTo(server, from.address, signal)
    try {
      await transport.sendMail({ from, to, replyTo, subject, html, text, messageId, headers })
    } catch (error) {
      const { message, code, command, response }: SmtpFailure = Object(error)
      const final = isFinal(command, response)
      throw new (final ? PermanentJobError : Error)(`SMTP at ${host}:${port}: ${message || code}`)
    }
  }
}

/** Connects and signs in as for a mail from `sender`, and sends nothing. Throws the reason of a refusal. */
export async function verifySmtp(server: SmtpServer, sender: string, signal: AbortSignal): Promise<void> {
  await (await transportTo(server, sender, signal)).verify()
}

const domainOf = (address: string): string => domainToASCII(address.split('@')[1] ?? '')

async function transportTo({ host, port, tls, auth }: SmtpServer, sender: string, signal: AbortSignal) {
  const { createTransport } = await import('nodemailer')
  return createTransport({
    host,
    port,
    auth,
    // Otherwise Nodemailer skips the sign-in where the server does not offer one.
    forceAuth: auth !== undefined,
    // In a container it would greet as [127.0.0.1], which some relays refuse.
    name: domainOf(sender),
    secure: tls === 'implicit',
    requireTLS: tls === 'starttls',
    ignoreTLS: tls === 'off',
    // Nodemailer takes no signal, and would connect an aborted socket anyway, so it gets an open one.
    getSocket: (_, done) =>
      void open(host, port, signal).then((connection) => done(null, { connection }), done),
  })
}

async function open(host: string, port: number, signal: AbortSignal): Promise<Socket> {
  signal.throwIfAborted()
  const socket = connect({ host, port, signal }).on('error', () => {})
  const timer = setTimeout(() => socket.destroy(new Error('No connection within 30 seconds.')), 30_000)
  await once(socket, 'connect').finally(() => clearTimeout(timer))
  return socket
}

interface SmtpFailure {
  message?: string
  code?: string
  command?: string
  response?: string
}
