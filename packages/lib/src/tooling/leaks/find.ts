import { teamRoles } from '../../access/authz/index.ts'
import { type Feature, featureTables } from '../../app/features/index.ts'
import { describeColumns } from '../../data/db/index.ts'
import type { RouteInfo } from '../../web/routing/index.ts'
import { formsIn, type PageForm } from './forms.ts'
import type { Optional, Owner, TriedApp } from './owner.ts'
import { featuresAround, hostsOf, privateTables, sharedUniques } from './tables.ts'
import { marks, type Params, paramsIn, Visitor } from './visitor.ts'

export interface LeakOptions {
  /** The names of the features to try. Default: all that can reach an owned table. */
  features?: readonly string[]
  /** By table, values for its sample row where a made-up one breaks a rule. */
  values?: Readonly<Record<string, Record<string, unknown>>>
}

export interface LeakReport {
  /** Each route as its method and pattern, and each topic. */
  tried: string[]
  /** Those of the routes that refused every request, as one does that needs a signature or a link from a mail. They need a test of their own. */
  unreached: string[]
  /** A sentence for each, which begins with the route, topic or table. */
  leaks: string[]
}

/** All by which a request could name something of this owner's. A search gets only the start of a mark. */
function namesOf({ id, user, mate, team, files }: Owner): string[] {
  const starts = Object.values(marks).map((mark) => mark.slice(0, -2))
  return [
    ...new Set(
      [id, user.id, mate.id, team?.id, team?.slug, files[0], ...starts].flatMap((one) =>
        one ? String(one) : [],
      ),
    ),
  ]
}

const nameOf = ({ method, pattern }: RouteInfo): string => `${method} ${pattern}`

/**
 * Fills two owners with marked rows, and tries every route that can reach an owned table as one of them, with the
 * other's ids in the path, the query and the form or JSON.
 *
 * @example expect((await findLeaks(app)).leaks).toEqual([])
 */
export async function findLeaks(app: TriedApp, options: LeakOptions = {}): Promise<LeakReport> {
  const all = app.deps.features.list
  const tables = privateTables(all)
  const around = featuresAround(all, tables)
  const features = all.filter((one) =>
    options.features ? options.features.includes(one.name) : around.includes(one),
  )
  const hosts = hostsOf(all, features).filter((one) => !around.includes(one))
  const visitor = new Visitor({
    app,
    tables,
    others: featureTables([...features, ...hosts]),
    values: options.values ?? {},
  })
  const report: LeakReport = {
    tried: [],
    unreached: [],
    leaks: features.flatMap((one) => (one.tables ?? []).flatMap(sharedUniques)),
  }

  for (const feature of [...features, ...hosts]) {
    // A host only shows the rows.
    const routes = app.routes.filter(
      ({ owner, method }) => owner === feature.name && (method === 'GET' || !hosts.includes(feature)),
    )
    const pages = await pagesOf(app, visitor, feature, routes)
    for (const route of routes) {
      const problem = await tryRoute(app, visitor, route, pages)
      report.tried.push(nameOf(route))
      if (problem) report.leaks.push(`${nameOf(route)} ${problem}.`)
      else if (!visitor.reached.has(route)) report.unreached.push(nameOf(route))
    }
    for (const { topic } of feature.topics ?? []) {
      report.tried.push(`topic ${topic}`)
      if (
        await listensIn(
          app,
          visitor,
          topic,
          feature.tables?.some((table) => tables.has(table)),
        )
      )
        report.leaks.push(`The topic ${topic} admits another owner.`)
    }
  }
  return report
}

interface Page {
  route: RouteInfo
  params: Params
  forms: PageForm[]
  /** Before anything was posted. */
  leaks: boolean
}

/** A feature's pages as their own owner sees them, and the keys of its tables that could hold an id. */
type Pages = { all: Page[]; keys: string[] }

function takeRole({ deps }: TriedApp, visitor: Visitor, { access }: RouteInfo): void {
  const roles = teamRoles(deps.policy)
  const opens = (role: string) =>
    access.every(({ team, permission }) => !team || !permission || roles.can(role, permission))
  visitor.role = ['owner', ...roles.all()].find(opens) ?? 'owner'
}

async function pagesOf(
  app: TriedApp,
  visitor: Visitor,
  feature: Feature,
  routes: RouteInfo[],
): Promise<Pages> {
  const columns = (feature.tables ?? []).flatMap(describeColumns)
  const keys = columns.flatMap(({ key, references }) => (references ? [key, key.replace(/Id$/, '')] : []))
  const all: Page[] = []
  visitor.refresh()
  const wordsIn = (route: RouteInfo) =>
    paramsIn(route).filter((name) => name !== 'team' && !/id$/i.test(name))
  // A parameter that is no id is tried with each name that the forms have, so those come first.
  for (const route of routes
    .filter(({ method }) => method === 'GET')
    .sort((a, b) => wordsIn(a).length - wordsIn(b).length)) {
    takeRole(app, visitor, route)
    const words = [...new Set([...keys, ...all.flatMap(({ forms }) => forms.flatMap(({ names }) => names))])]
    const named =
      wordsIn(route).length > 0
        ? words.map((word) => Object.fromEntries(wordsIn(route).map((name) => [name, word])))
        : []
    for (const params of [{}, ...named]) {
      const { status, text, problem } = await visitor.send(route, await visitor.urlOf(route, params))
      if (status !== 404)
        all.push({
          route,
          params,
          forms: formsIn(/<main\b.*<\/main>/s.exec(text)?.[0] ?? text),
          leaks: Boolean(problem),
        })
    }
  }
  return { all, keys }
}

/** The first thing that a route lets across, if it does. */
async function tryRoute(
  app: TriedApp,
  visitor: Visitor,
  route: RouteInfo,
  pages: Pages,
): Promise<string | undefined> {
  takeRole(app, visitor, route)
  if (route.method === 'GET') visitor.refresh()
  const other = await visitor.other()
  const action = new RegExp(`${route.pattern.replace(/:\w+/g, '[^/]+').replace('*', '.*')}(\\?|$)`)
  const formIn = (forms: PageForm[]) => forms.find((form) => action.test(form.action))
  const source = route.method === 'GET' ? undefined : pages.all.find(({ forms }) => formIn(forms))
  const opened = pages.all.filter((page) => page.route === route)
  const variants: Pick<Page, 'params' | 'forms'>[] = opened.length > 0 ? opened : [{ params: {}, forms: [] }]

  const described = visitor.apiRoute(route)

  let drawn: { own: Owner; form: PageForm | undefined } | undefined

  /** With the form as its page has it, but for the one value, which goes into the query too. */
  async function attempt(params: Params, pair?: [string, string]) {
    const own = await visitor.own()
    if (source && drawn?.own !== own) {
      const { text } = await visitor.send(source.route, await visitor.urlOf(source.route, source.params))
      drawn = { own, form: formIn(formsIn(text)) }
    }
    const entries = drawn?.form?.entries.filter(([name]) => name !== pair?.[0]) ?? []
    const url = (await visitor.urlOf(route, params)) + (pair ? `?${new URLSearchParams([pair])}` : '')
    const answer = await visitor.send(route, url, pair ? [...entries, pair] : entries)
    return { status: answer.status, problem: answer.problem && `${answer.problem}, as ${url}` }
  }

  for (const { params, forms } of variants) {
    const plain = await attempt(params)
    if (plain.problem) return plain.problem
    // A form that comes back has been read.
    if ((source || described?.input) && plain.status === 422) visitor.reached.add(route)

    const withTheirIds = Object.fromEntries(paramsIn(route).map((one) => [one, params[one] ?? other.id]))
    for (const name of paramsIn(route)) {
      // Anyone may delete a shared row, and with it what others have hung on it.
      const shared = route.method === 'GET' ? [other.sharedId] : []
      for (const value of [...namesOf(other), other.mate.username, ...shared]) {
        for (const base of name === 'team' ? [params, withTheirIds] : [params]) {
          const { problem } = await attempt({ ...base, [name]: value })
          if (problem) return problem
        }
      }
      const [theirs, missing] =
        name === 'team' ? [other.team?.slug ?? '-', 'no-such-team'] : [other.id, 999_999_999]
      const [a, b] = [
        await attempt({ ...params, [name]: theirs }),
        await attempt({ ...params, [name]: missing }),
      ]
      if (a.status !== b.status)
        return `answers ${a.status} to another owner's :${name}, and ${b.status} to a missing one`
    }

    const inputs = [...forms, ...(source?.forms ?? [])].flatMap(({ names }) => names)
    const declared = Object.keys(Object(Object(route).path).query ?? {})
    const names = new Set([
      ...inputs,
      ...declared,
      ...(described?.names ?? []),
      ...pages.keys,
      ...Object.values(params).map(String),
      'id',
      'key',
      'team',
    ])
    for (const name of names.difference(new Set(['row_version', 'view']))) {
      for (const value of namesOf(other)) {
        const { problem } = await attempt(params, [name, value])
        if (problem) return problem
      }
    }
  }

  const harm = await visitor.harm(other, { afterJobs: true })
  if (harm || route.method === 'GET') return harm
  // What a request has stored, or its job has made, may show only on another page.
  for (const page of pages.all) {
    const { problem } = await visitor.send(page.route, await visitor.urlOf(page.route, page.params))
    if (problem && !page.leaks) return `is followed by ${nameOf(page.route)}, which ${problem}`
  }
  return undefined
}

/** One channel for everybody counts only in a feature that has someone's rows. */
async function listensIn(
  { deps }: TriedApp,
  visitor: Visitor,
  topic: string,
  hasRows = false,
): Promise<boolean> {
  const { live }: Optional = Object(deps)
  const [own, other] = [await visitor.own(), await visitor.other()]
  const ids = new Set([other.id, other.user.id, other.team?.id]).difference(
    new Set([own.user.id, own.team?.id, undefined]),
  )
  const channels = [...[...ids].map((id) => `${topic}:${id}`), ...(hasRows ? [topic] : [])]
  for (const channel of live ? channels : [])
    if ((await own.client.get(`/live?channel=${channel}`, { hangUp: true })).status === 200) return true
  return false
}
