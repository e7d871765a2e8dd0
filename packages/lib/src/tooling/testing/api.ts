import { Ajv2020 } from 'ajv/dist/2020.js'
import formats from 'ajv-formats'
import type { Api, OpenApiDocument } from '../../batteries/api/index.ts'
import { type TestRequest, type TestResponse, testClient } from './client.ts'

export interface ApiAnswer extends Pick<TestResponse, 'status' | 'headers' | 'text'> {
  /** Parsed, if it is JSON. */
  body: unknown
}

/** A program with a token. It throws at an answer that the OpenAPI document does not describe. */
export interface ApiClient {
  token: string
  get(path: string, headers?: Record<string, string>): Promise<ApiAnswer>
  post(path: string, json?: unknown, headers?: Record<string, string>): Promise<ApiAnswer>
  patch(path: string, json: unknown, headers?: Record<string, string>): Promise<ApiAnswer>
  delete(path: string, headers?: Record<string, string>): Promise<ApiAnswer>
  request(method: string, path: string, options?: TestRequest): Promise<ApiAnswer>
}

/** Gives what is wrong with an answer, if anything is. */
function checkerOf(document: OpenApiDocument) {
  const ajv = new Ajv2020({ strict: false, formats: { decimal: true } })
  formats.default(ajv)
  // A route without parameters goes before one that has them.
  const routes = Object.entries(document.paths)
    .sort(([a], [b]) => a.split('{').length - b.split('{').length)
    .map(([path, methods]) => ({ methods, pattern: new RegExp(`${path.replace(/\{\w+\}/g, '[^/]+')}/?$`) }))
  const unrouted = {
    default: {
      content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } },
    },
  }
  ajv.addSchema({ components: document.components }, 'api')

  return (method: string, path: string, { status, headers, text, body }: ApiAnswer): string | undefined => {
    const { methods } = routes.find(({ pattern }) => pattern.test(path.split('?')[0] ?? '')) ?? {}
    const responses: Record<string, { content?: object | undefined } | undefined> =
      methods?.[method.replace('HEAD', 'GET').toLowerCase()]?.responses ?? unrouted
    const described = responses[status] ?? responses[status < 400 ? '2XX' : 'default']
    if (!described) return 'its status is not described'
    if (!described.content) return text === '' ? undefined : 'it should have no body'
    if ('*/*' in described.content || method === 'HEAD') return undefined
    const { schema } = Object(described.content)[headers.get('content-type') ?? ''] ?? {}
    if (!schema) return `its type ${headers.get('content-type')} is not described`
    const linked = JSON.stringify(schema).replaceAll('"#/components/', '"api#/components/')
    return ajv.validate(schema.$ref ? `api${schema.$ref}` : JSON.parse(linked), body)
      ? undefined
      : ajv.errorsText()
  }
}

const checkers = new WeakMap<object, ReturnType<typeof checkerOf>>()

/**
 * A client with a new token of this user's. `app` is what `startTestApp` gives.
 *
 * @example const { status, body } = await (await apiClient(app, user)).post('/api/v1/notes', { title: 'Milk' })
 */
export async function apiClient(
  app: { url: string; deps: { api: Api } },
  user: { id: number },
  scopes: readonly string[] = ['*'],
): Promise<ApiClient> {
  const { api } = app.deps
  const check = checkers.get(api) ?? checkerOf(api.document())
  checkers.set(api, check)
  const { secret } = await api.tokens.issue(user.id, { name: 'test', scopes, lifetime: 3_600_000 })
  const client = testClient(app.url)

  const request: ApiClient['request'] = async (method, path, options = {}) => {
    const sent = { ...options, headers: { authorization: `Bearer ${secret}`, ...options.headers } }
    const { status, headers, text } = await client.request(method, path, sent)
    const body = text && headers.get('content-type')?.includes('json') ? JSON.parse(text) : undefined
    const answer = { status, headers, text, body }
    const fault = check(method, path, answer)
    if (fault)
      throw new Error(
        `${method} ${path} answered ${status}, against the OpenAPI document: ${fault}.\n${text}`,
      )
    return answer
  }
  return {
    token: secret,
    request,
    get: (path, headers) => request('GET', path, { headers }),
    post: (path, json, headers) => request('POST', path, { json, headers }),
    patch: (path, json, headers) => request('PATCH', path, { json, headers }),
    delete: (path, headers) => request('DELETE', path, { headers }),
  }
}
