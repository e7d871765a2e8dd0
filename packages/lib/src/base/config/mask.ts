const MASK = '********'

/**
 * A secret as it may be shown: a URL without its password, and nothing of anything else. It does not use
 * a URL parser, because a password with a raw `#`, `/` or `@` is just what ends up in an error message.
 */
export function mask(text: string): string {
  const [, scheme, rest] = /^([a-z][a-z\d+.-]*:\/\/|sqlite:)(.*)$/i.exec(text) ?? []
  // A webhook's secret stands beside its address.
  if (!scheme || rest === undefined || rest.includes('whsec_')) return MASK

  const parameter = /[?&;\s][\w-]{0,30}(?:pass|pwd|secret|token|key)[\w-]{0,30}=/i.exec(rest)
  const end = parameter ? parameter.index + parameter[0].length : rest.length
  const address = rest.slice(0, end)
  const tail = parameter ? MASK : ''
  if (scheme.toLowerCase() === 'sqlite:') return scheme + address + tail

  const colon = address.indexOf(':')
  const at = rest.lastIndexOf('@')
  if (at >= end) return scheme + MASK
  if (colon >= 0 && colon < at) return scheme + address.slice(0, colon + 1) + MASK + address.slice(at) + tail
  // A lone name before the host of a web address is a token.
  if (at >= 0 && /^http/i.test(scheme)) return scheme + MASK + address.slice(at) + tail
  // Without an @, what follows the colon is a port, or the password of a URL that lost its host.
  const lostHost = at < 0 && colon >= 0 && !/^(\[|[^:]*:\d{1,5}([/?]|$))/.test(address)
  return lostHost ? scheme + address.slice(0, colon + 1) + MASK : scheme + address + tail
}
