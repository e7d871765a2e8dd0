import { AsyncLocalStorage } from 'node:async_hooks'

/** A group of users that rows can belong to. Its `slug` stands for it in addresses. */
export interface Team {
  id: number
  slug: string
  name: string
}

/**
 * What URLs and texts depend on, for the request, job or mail in hand. It lets `paths.list()` and
 * `t('Save')` work in any component without a context being passed down to it.
 */
export interface Scope {
  /** Empty, or a prefix such as `/tools/crm`. */
  basePath: string
  locale: string
  timeZone: string
  /** Who is acting, and from where: an address, or `cli`. */
  actor?: { username: string | undefined; from: string } | undefined
  /** The team of the route, or of the route that queued the job. */
  team?: Team | undefined
  /** The token that forms must carry; set only where CSRF tokens are switched on. */
  csrfToken?: (() => string) | undefined
  /** The app's own catalogs. They win over all others, so they can reword or translate the lib's texts. */
  catalogs?: Readonly<Record<string, Readonly<Record<string, string>>>> | undefined
  /** @internal A file with several icons, which a page links to instead of repeating them. */
  sprite?: { url: string; names: ReadonlySet<string> } | undefined
  /** @internal For a page that answers a POST: the address that the browser's history should have for it. */
  address?: string | undefined
  /** @internal The view of a list from which the posted form was opened. */
  cameFrom?: string | undefined
}

/** A text for people. A function is called when the text is shown, so it can translate. */
export type Text = string | (() => string)

const storage = new AsyncLocalStorage<Scope>()
const outside: Scope = Object.freeze({ basePath: '', locale: 'en', timeZone: 'UTC' })

/** The scope of the running request; outside one it is no base path, English and UTC. */
export function currentScope(): Readonly<Scope> {
  return storage.getStore() ?? outside
}

/**
 * The team that the running request or job is for. It throws where there is none.
 *
 * @example run: (_, job, { tickets }) => tickets.of(currentTeam()).list()
 */
export function currentTeam(): Team {
  const { team } = currentScope()
  if (team) return team
  throw new Error(
    "No team is in scope. Call this on a team's route, in a job that one queued, or in withScope({ team }, …).",
  )
}

/**
 * Runs `action`, and all that it awaits, with parts of the current scope replaced.
 *
 * @example withScope({ locale: user.locale }, () => renderHtml(<WelcomeMail />))
 */
export function withScope<T>(changes: Partial<Scope>, action: () => T): T {
  return storage.run({ ...currentScope(), ...changes }, action)
}

/** The text as it reads in the current scope. */
export function textOf(text: Text): string {
  return typeof text === 'string' ? text : text()
}
