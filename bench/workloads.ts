import type { Call } from './harness/load.ts'
import { apiToken, surnames } from './harness/seed.ts'
import { type Server, signIn } from './harness/server.ts'

export const workloadTitles = {
  page: '`/users` page',
  list: 'generated list',
  search: 'search fragment',
  post: 'form post',
  stamped: 'form post with its stamp',
  home: 'home page',
  asset: 'static asset',
  api: 'list in the API',
}

export type Workload = keyof typeof workloadTitles
export type Workloads = Record<Workload, Call[]>

const browser = { accept: 'text/html', 'accept-language': 'en' }
const htmx = { 'hx-request': 'true', 'hx-source': 'form', 'hx-target': 'div#user-table' }

/** The requests of each workload, signed in at this server. `asset` is the app's URL for its style sheet. */
export async function workloadsAt(server: Server, asset: string): Promise<Workloads> {
  const reader = { ...browser, cookie: await signIn(server) }
  // A session of its own, so that its toasts do not turn up on the other pages.
  const writer = {
    ...browser,
    cookie: await signIn(server),
    origin: server.url,
    'sec-fetch-site': 'same-origin',
    'content-type': 'application/x-www-form-urlencoded',
  }
  return {
    page: [{ path: '/users', status: 200, headers: reader }],
    list: [{ path: '/bench-tickets', status: 200, headers: reader }],
    search: surnames.map((name) => ({
      path: `/users?q=${name}`,
      status: 200,
      headers: { ...reader, ...htmx },
    })),
    post: [
      { path: '/notes', status: 303, headers: writer, body: 'title=Groceries&body=Milk%2C+bread+and+tea' },
    ],
    stamped: [],
    home: [{ path: '/', status: 200, headers: browser }],
    asset: [{ path: asset, status: 200 }],
    api: [{ path: '/api/v1/users', status: 200, headers: { authorization: `Bearer ${apiToken}` } }],
  }
}

/** The call with Chrome's and Firefox's `Accept-Encoding`. */
export const compressed = (call: Call): Call => ({
  ...call,
  headers: { ...call.headers, 'accept-encoding': 'gzip, deflate, br, zstd' },
})

/** The posts as a browser sends them, with the stamps of as many drawn forms. */
export const stamped = (posts: Call[], stamps: string[]): Call[] =>
  stamps.flatMap((stamp) => posts.map((call) => ({ ...call, body: `${stamp}&${call.body}` })))

/** The five workloads of a browser in equal shares. */
export async function mixedCalls(app: Server): Promise<Call[]> {
  const { search, page, post, home, asset } = await workloadsAt(app, await styleSheetOf(app))
  return search.flatMap((call) => [call, ...page, ...post, ...home, ...asset]).map(compressed)
}

export async function styleSheetOf({ url }: Server): Promise<string> {
  const path = /"(\/static\/app\.\w+\.css)"/.exec(await (await fetch(url)).text())?.[1]
  if (!path) throw new Error('The home page links no app.css, which is the asset that is measured.')
  return path
}

/** The body of the answer to one call, which must have the call's status. */
export async function bodyOf({ url }: Server, { path, status, headers, body }: Call): Promise<string> {
  const response = await fetch(url + path, {
    method: body ? 'POST' : 'GET',
    headers,
    body,
    redirect: 'manual',
  })
  const text = await response.text()
  if (response.status !== status) throw new Error(`${url}${path} gave status ${response.status}: ${text}`)
  return text
}
