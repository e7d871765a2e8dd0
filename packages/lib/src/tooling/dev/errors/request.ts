import type { Context } from '../../../web/context/index.ts'
import { hidden, type Pair, type Secrets, soundsSecret } from './secrets.ts'
import type { Trace } from './trace.ts'

/** What was sent, with the values that are secret by their names or places hidden and noted. */
export interface Asked {
  path: string
  parameters: Pair[]
  query: Pair[]
  body: Pair[]
  bodyRemark: string | undefined
  cookies: Pair[]
  headers: Pair[]
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

/** A cookie such as `theme=dark` is hidden too, but its value is an ordinary word elsewhere. */
const shortestCookie = 8

export async function readAsked(ctx: Context, trace: Trace, secrets: Secrets): Promise<Asked> {
  const url = new URL(ctx.request.url)
  const isSecretField = (name: string): boolean =>
    soundsSecret(name) || trace.secretFields.has(name.split(/[.[]/)[0] ?? '')

  const segments = url.pathname.split('/').map(decoded)
  const parameters = (ctx.site.basePath + (trace.route?.pattern ?? '')).split('/').flatMap((part, at) => {
    if (!part.startsWith(':')) return []
    const value = segments[at] ?? ''
    // The admin panel calls a row's id its key.
    const isId = part === ':key' && /^\d{1,9}$/.test(value)
    const pairs = secrets.sift([[part.slice(1), value]], (name) => !isId && soundsSecret(name))
    segments[at] = pairs[0]?.[1] ?? ''
    return pairs
  })

  const cookies = (ctx.header('cookie')?.split(';') ?? []).map((cookie): Pair => {
    const at = cookie.indexOf('=')
    const [name, value] = [cookie.slice(0, Math.max(0, at)).trim(), cookie.slice(at + 1).trim()]
    if (value.length >= shortestCookie || soundsSecret(name))
      for (const form of [value, decoded(value)]) secrets.add(form)
    return [name, hidden]
  })

  const [, scheme, credentials = ''] = /^(\w+) +(.+)/.exec(ctx.header('authorization') ?? '') ?? []
  secrets.add(credentials)
  if (scheme?.toLowerCase() === 'basic')
    secrets.add(String(Buffer.from(credentials, 'base64')).replace(/^[^:]*:/, ''))

  const { fields, remark } = await trace.body()
  return {
    path: segments.join('/'),
    parameters,
    query: secrets.sift([...url.searchParams], isSecretField),
    body: secrets.sift(fields, isSecretField),
    bodyRemark: remark,
    cookies,
    headers: secrets.sift([...ctx.request.headers].filter(([name]) => name !== 'cookie')),
  }
}
