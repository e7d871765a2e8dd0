import { UserError } from '@hagg/lib/errors'
import { isWebhookSecret } from '@hagg/lib/webhooks'

export interface Endpoint {
  /** Deliveries are kept under it, so the address can change while they wait. */
  name: string
  url: string
  /** Each signs, so a new one can stand beside the old. */
  secrets: string[]
  /** Each may end in `*`. */
  events: string[]
}

/** Reads `crm https://crm.example.com/hook whsec_… user.* note.created`. */
function endpointOf(text: string): Endpoint {
  const [name = '', url = '', ...rest] = text.split(/\s+/)
  const isSecret = (word: string) => word.startsWith('whsec_')
  return { name, url, secrets: rest.filter(isSecret), events: rest.filter((word) => !isSecret(word)) }
}

/** A mistake stops the start. Its message cites nothing, since any word might be a secret. */
export function endpointsOf(texts: readonly string[]): Endpoint[] {
  const endpoints = texts.map(endpointOf)
  for (const [at, endpoint] of endpoints.entries()) {
    const hasTwin = endpoints.slice(0, at).some(({ name }) => name === endpoint.name)
    const problem = hasTwin ? 'an earlier one has its name' : problemOf(endpoint)
    if (problem) throw new UserError(`Endpoint ${at + 1} of WEBHOOK_ENDPOINTS is not valid: ${problem}.`)
  }
  return endpoints
}

function problemOf({ name, url, secrets, events }: Endpoint): string | undefined {
  const { protocol, hostname = '', username, password } = URL.parse(url) ?? {}
  const isLocal = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname)
  if (!/^[\w-]{1,40}$/.test(name) || name.startsWith('whsec_'))
    return 'it must begin with a name, such as crm'
  if (protocol !== 'https:' && !(protocol === 'http:' && isLocal))
    return 'its address must begin with https://, or with http:// on this machine'
  if (username || password) return 'its address cannot hold a user or a password'
  if (secrets.length === 0 || !secrets.every(isWebhookSecret))
    return 'its secret must be whsec_ and 24 to 64 random bytes in base64'
  if (events.length === 0 || !events.every((event) => /^[\w.:-]*\*?$/.test(event)))
    return 'it must name its events, such as user.create, user.* or *'
  return undefined
}

export const wants = ({ events }: Endpoint, type: string): boolean =>
  events.some((event) => (event.endsWith('*') ? type.startsWith(event.slice(0, -1)) : event === type))
