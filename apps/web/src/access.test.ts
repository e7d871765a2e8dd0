import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { root } from './root.ts'
import { startTestApp } from './testing.ts'

/** By feature, every route that needs no sign-in. Opening another takes a line here, on purpose. */
const openToGuests: Record<string, string[]> = {
  system: ['GET /healthz', 'GET /readyz'],
  layout: ['GET /nav', 'POST /theme', 'GET /static/*'],
  home: ['GET /'],
  auth: ['GET /login', 'POST /login', 'POST /logout', 'GET /setup', 'POST /setup'],
  language: ['POST /language'],
  registration: [
    'GET /register',
    'POST /register',
    'GET /register/sent',
    'GET /register/finish',
    'POST /register/finish',
  ],
  passwordReset: [
    'GET /password-reset',
    'POST /password-reset',
    'GET /password-reset/sent',
    'GET /password-reset/choose',
    'POST /password-reset/choose',
  ],
  passkeys: ['POST /login/passkey/options', 'POST /login/passkey'],
  totp: ['GET /login/code', 'POST /login/code'],
  oidc: [
    'GET /login/oidc',
    'GET /login/oidc/callback',
    'GET /login/oidc/callback/:provider',
    'GET /login/link',
    'POST /login/link',
  ],
  teams: ['GET /teams/join', 'POST /teams/join'],
  api: ['GET /api-reference', 'GET /api/v1/openapi.json'],
}

/** Routes whose permission must not change unnoticed. */
const guardedBy: Record<string, RegExp> = {
  'dashboard:view': /^\w+ \/dashboard$/,
  'user:list': /^GET (\/users|\/api\/v1\/users(\/:id)?)$/,
  'user:create': /^(\w+ \/users\/new|POST \/api\/v1\/users)$/,
  'user:update': /^(\w+ \/users(\/:id|(\/:id)?\/(dis|en)able)|PATCH \/api\/v1\/users\/:id)$/,
  'user:delete': /^(\w+ \/users(\/:id)?\/delete|DELETE \/api\/v1\/users\/:id)$/,
  'user:import': /^\w+ \/users\/import(\/preview)?$/,
  'user:export': /^GET \/users\/export$/,
  'impersonation:start': /^\w+ \/impersonation$/,
  'invitation:list': /^GET \/admin\/invitations$/,
  'invitation:create': /^POST \/admin\/invitations$/,
  'invitation:delete': /^POST \/admin\/invitations\/:id\/revoke$/,
}

// The policy is read here without the code under test.
const lines = readFileSync(join(root, 'policy.csv'), 'utf8')
  .split('\n')
  .map((line) =>
    line
      .replace(/#.*/, '')
      .split(',')
      .map((cell) => cell.trim()),
  )
  .filter(([type, name]) => (type === 'p' || type === 'g') && !name.startsWith('user:'))
const bare = (role: string): string => role.replace(/^role:/, '')
const roles = [...new Set(lines.map(([, role]) => bare(role)))]
const isOfTeam = (role: string): boolean => role.startsWith('team:')

function has(role: string, permission: string): boolean {
  return lines.some(([type, name, value]) => {
    if (bare(name) !== role) return false
    if (type === 'g') return has(bare(value), permission)
    return value.endsWith('*') ? permission.startsWith(value.slice(0, -1)) : value === permission
  })
}

const app = await startTestApp()
afterAll(app.close)

let teamCount = 0
/** A team for each route, since one of them leaves it. */
async function teamWith(member, role: string) {
  const team = await app.deps.teams.create(
    { name: `team-${++teamCount}` },
    await app.createUser(`founder-${teamCount}`),
  )
  if (member) await app.deps.teams.setRole(team, member.id, role.replace('team:', ''), 'app')
  return { ...team, isOthers: !member }
}

const isOfApi = (pattern: string): boolean => Boolean(app.deps.api) && pattern.startsWith('/api/')

/** What a route does with a user who shows a session, a token with these scopes, or both. */
async function outcome({ method, pattern }, { user, team, session, scopes }): Promise<string> {
  // Each is new for each route, since one of them signs out.
  const client = app.client()
  if (user && session) {
    const { token } = await app.deps.sessions.start({ userId: user.id, data: { signedInAt: Date.now() } })
    client.cookies.set(app.deps.config.SESSION_COOKIE_NAME, token)
  }
  const token =
    user && scopes && (await app.deps.api.tokens.issue(user.id, { name: 'test', scopes, lifetime: 600_000 }))
  const path = pattern.replace(':team', team?.slug).replace(/:\w+|\*/g, '999999')
  const { status, location, events } = await client.request(method.replace('ALL', 'GET'), path, {
    headers: { referer: `${app.url}/`, ...(token && { authorization: `Bearer ${token.secret}` }) },
    hangUp: true,
  })
  if (token) await app.deps.api.tokens.revoke(token.id)
  if (status >= 500) return `failed with ${status}`
  if (status === 401 || location?.startsWith('/login?next=')) return 'asked to sign in'
  if (status === 403 && (token || events.some(({ name }) => name === 'permission-denied'))) return 'denied'
  return status === 404 && team?.isOthers ? 'finds no team' : 'admitted'
}

// A fork may have team roles in its policy and no feature that keeps teams.
test.each(['(guest)', '(no role)', ...roles.filter((role) => app.deps.teams || !isOfTeam(role))])(
  'every route admits or refuses %s as it should',
  async (who) => {
    const guest = who === '(guest)'
    const user = guest
      ? undefined
      : await app.createUser(
          `as-${who.replace(/\W/g, '')}`,
          ...roles.filter((role) => role === who && !isOfTeam(role)),
        )
    const [wanted, seen] = [{}, {}]

    for (const { method, pattern, owner, access } of app.routes) {
      const route = `${method} ${pattern}`
      const pinned = Object.keys(guardedBy).filter((permission) => guardedBy[permission].test(route))
      const rules = [...pinned.map((permission) => ({ permission, team: false })), ...access]
      // A team role counts only on the routes of a team, and no other role does there.
      const holds = ({ permission, team = false }) =>
        !permission || (team === isOfTeam(who) && has(who, permission))
      const ofTeam = access.some(({ team }) => team)
      // No user is admitted in place of a webhook's signature.
      if (access.some(({ proof }) => proof)) wanted[route] = 'asked to sign in'
      else if (guest) wanted[route] = openToGuests[owner]?.includes(route) ? 'admitted' : 'asked to sign in'
      else if (ofTeam && !isOfTeam(who)) wanted[route] = 'finds no team'
      else wanted[route] = rules.every(holds) ? 'admitted' : 'denied'
      const team = ofTeam ? await teamWith(isOfTeam(who) && user, who) : undefined
      const scopes = isOfApi(pattern) && ['*']
      seen[route] = await outcome({ method, pattern }, { user, team, session: !scopes, scopes })
    }
    expect(seen).toEqual(wanted)
    expect(Object.values(seen)).toContain('admitted')
  },
)

test.runIf(app.deps.api)(
  'a token counts only under /api and within its scopes, and a session only elsewhere',
  async () => {
    const user = await app.createUser('with-all-roles', ...roles.filter((role) => !isOfTeam(role)))
    const all = Object.values(app.deps.api.permissions()).flat()
    const [wanted, seen] = [{}, {}]
    for (const route of app.routes) {
      const name = `${route.method} ${route.pattern}`
      if (openToGuests[route.owner]?.includes(name)) continue
      const team = route.access.some(({ team }) => team) ? await teamWith(user, 'owner') : undefined
      const isApi = isOfApi(route.pattern)
      wanted[name] = 'asked to sign in'
      seen[name] = await outcome(route, { user, team, session: isApi, scopes: !isApi && ['*'] })
      for (const { permission } of isApi ? route.access.filter((rule) => rule.permission) : []) {
        const scopes = all.filter((other) => other !== permission)
        wanted[`${name} without ${permission}`] = 'denied'
        seen[`${name} without ${permission}`] = await outcome(route, { user, team, session: true, scopes })
      }
    }
    expect(seen).toEqual(wanted)
    expect(Object.values(seen)).toContain('denied')
  },
)
