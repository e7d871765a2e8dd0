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
  teams: ['GET /teams/join', 'POST /teams/join'],
}

/** Routes whose permission must not change unnoticed. */
const guardedBy: Record<string, RegExp> = {
  'dashboard:view': /^\w+ \/dashboard$/,
  'user:list': /^GET \/users$/,
  'user:create': /^\w+ \/users\/new$/,
  'user:update': /^\w+ \/users(\/:id|(\/:id)?\/(dis|en)able)$/,
  'user:delete': /^\w+ \/users(\/:id)?\/delete$/,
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
  return team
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
      if (guest) wanted[route] = openToGuests[owner]?.includes(route) ? 'admitted' : 'asked to sign in'
      else if (ofTeam && !isOfTeam(who)) wanted[route] = 'finds no team'
      else wanted[route] = rules.every(holds) ? 'admitted' : 'denied'
      const team = ofTeam ? await teamWith(isOfTeam(who) && user, who) : undefined

      // A session for each route, since one of them signs out.
      const client = app.client()
      if (user) {
        const { token } = await app.deps.sessions.start({ userId: user.id, data: { signedInAt: Date.now() } })
        client.cookies.set(app.deps.config.SESSION_COOKIE_NAME, token)
      }
      const path = pattern.replace(':team', team?.slug).replace(/:\w+|\*/g, '999999')
      const headers = { referer: `${app.url}/` }
      const { status, location, events } = await client.request(method.replace('ALL', 'GET'), path, {
        headers,
        hangUp: true,
      })
      if (status >= 500) seen[route] = `failed with ${status}`
      else if (status === 401 || location?.startsWith('/login?next=')) seen[route] = 'asked to sign in'
      else if (status === 403 && events.some(({ name }) => name === 'permission-denied'))
        seen[route] = 'denied'
      else if (ofTeam && status === 404 && !isOfTeam(who)) seen[route] = 'finds no team'
      else seen[route] = 'admitted'
    }
    expect(seen).toEqual(wanted)
    expect(Object.values(seen)).toContain('admitted')
  },
)
