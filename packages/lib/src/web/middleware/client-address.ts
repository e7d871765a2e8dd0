import type { IncomingMessage } from 'node:http'
import { BlockList, isIP } from 'node:net'
import type { MiddlewareHandler } from 'hono'
import { middleware } from '../context/index.ts'

const family = (ip: string): 'ipv4' | 'ipv6' => (isIP(ip) === 6 ? 'ipv6' : 'ipv4')

/** Whether the text is an IP address, or a range such as `10.0.0.0/8`. */
export function isAddressRange(text: string): boolean {
  const [, ip = '', bits = '0'] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(text) ?? []
  return isIP(ip) !== 0 && Number(bits) <= (isIP(ip) === 6 ? 128 : 32)
}

/** Proxies write `1.2.3.4:5678`, `[::1]:5678` and `::ffff:1.2.3.4` as well. */
function plain(address: string): string {
  return address
    .trim()
    .replace(/^\[(.*)\](?::\d+)?$/, '$1')
    .replace(/^(?:::ffff:)?([\d.]+)(?::\d+)?$/i, '$1')
}

/**
 * Sets `ctx.ip` and `ctx.secure`. `X-Forwarded-For` and `X-Forwarded-Proto` count only from a trusted
 * proxy, which whoever can reach a Unix socket is taken to be.
 */
export function clientAddress(trustedProxies: readonly string[] = []): MiddlewareHandler {
  const proxies = new BlockList()
  for (const range of trustedProxies) {
    const [ip = '', bits] = range.split('/')
    proxies.addSubnet(ip, Number(bits ?? (isIP(ip) === 6 ? 128 : 32)), family(ip))
  }
  const isProxy = (ip: string): boolean => trustedProxies.length > 0 && proxies.check(ip, family(ip))

  return middleware((ctx, next) => {
    const incoming: IncomingMessage | undefined = ctx.hono.env?.incoming
    const peer = incoming?.socket.remoteAddress
    ctx.ip = peer?.includes(':') ? plain(peer) : (peer ?? '')
    ctx.secure = ctx.request.url.startsWith('https:') || ctx.site.origin?.startsWith('https:') === true
    // A TCP socket that has already closed has no address either, so ask the server what it listens on.
    if (peer ? isProxy(ctx.ip) : ctx.hono.env?.unixSocket) {
      // Each proxy appends its peer, so the client is the last entry that is no proxy of ours.
      for (const hop of ctx.header('x-forwarded-for')?.split(',').map(plain).reverse() ?? []) {
        if (!isIP(hop)) break
        ctx.ip = hop
        if (!isProxy(hop)) break
      }
      ctx.secure ||= ctx.header('x-forwarded-proto')?.split(',')[0]?.trim().toLowerCase() === 'https'
      ctx.host = ctx.header('x-forwarded-host')?.split(',')[0]?.trim() ?? ctx.host
    }
    return next()
  })
}
