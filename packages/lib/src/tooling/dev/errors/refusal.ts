// Says why someone was refused, and what would let them in.
import type { Policy } from '../../../access/authz/index.ts'
import { inScopes } from '../../../access/authz/scopes.ts'
import { teamPrefix } from '../../../access/authz/team-roles.ts'
import type { HttpError } from '../../../base/errors.ts'
import { printable } from '../../../base/text/index.ts'
import { shellWord } from '../../../base/text/shell.ts'
import type { Context, User } from '../../../web/context/index.ts'
import { Refusal } from '../../../web/routing/access.ts'
import { framesOf, placeOf, shortPath } from './frames.ts'
import { grantOf } from './grant.ts'
import type { Denial, Trace } from './trace.ts'

/** A sentence, and what to type or delete. */
export interface Hint {
  text: string
  code?: string
}

const hagg = (...words: string[]): string =>
  `pnpm hagg ${words.map((word) => (/^[\w:.@-]+$/.test(word) ? word : shellWord(printable(word)))).join(' ')}`

/** For a 403, and for the 404 that a team gives to those outside it. */
export function hintsFor(ctx: Context, trace: Trace, policy: Policy, error: HttpError): Hint[] {
  const { user } = ctx
  const cure = (denial: Denial): Hint[] => (user ? cureFor(ctx, user, policy, denial) : [])
  if (error instanceof Refusal && error.status === 404 && user) {
    const slug = ctx.hono.req.param('team') ?? ''
    const text = `${user.username} is no member of the team "${slug}", or there is none. If there is, add them:`
    return [{ text, code: hagg('team', 'add', slug, user.username) }]
  }
  if (error.status !== 403) return []

  const last = (trace.lastDenial && cure(trace.lastDenial)) ?? []
  const then = last.length > 0 ? ' Just before, a permission was denied.' : ''
  if (!(error instanceof Refusal)) {
    const [frame] = framesOf(error)
    return [
      {
        text: `No rule of the route refused this: it was thrown${frame ? ` at ${placeOf(frame)}` : ''}.${then}`,
      },
      ...last,
    ]
  }
  const refusing = trace.route?.access.filter((rule) => !rule.admits(ctx)) ?? []
  if (refusing.length === 0) return [{ text: `The route's rowRule refuses this row.${then}` }, ...last]
  // A group and its route may ask for the same.
  const denials = new Map<string, Denial>()
  const others = refusing.flatMap((rule) => {
    const wanted = trace.wantedBy(() => rule.admits(ctx))
    for (const denial of wanted ?? []) denials.set(`${denial.ofTeam} ${denial.permission}`, denial)
    return wanted ? [] : { text: `The rule "${rule.name}" refuses this request, whatever the policy says.` }
  })
  return [...[...denials.values()].flatMap(cure), ...others]
}

function cureFor(
  { token, membership }: Context,
  user: User,
  policy: Policy,
  { permission, ofTeam }: Denial,
): Hint[] {
  if (ofTeam && !membership)
    return [
      {
        text: `"${permission}" was asked of a team role, but the route has no team. Give it inTeam or teamCan.`,
      },
    ]
  const hints: Hint[] = []
  if (token && !inScopes(token, permission)) {
    const scopes = [...token.scopes, permission].flatMap((scope) => ['--scope', scope])
    const code = hagg('token', 'create', user.username, '--name', token.name, ...scopes)
    hints.push({
      text: `The token "${token.name}" lacks the scope "${permission}". Make one that has it:`,
      code,
    })
  }
  const subject = ofTeam ? { username: '', roles: [teamPrefix + membership?.role] } : user
  const rights = ofTeam ? policy.teams : policy
  const inForce = policy.inForce?.()
  if (!rights || !inForce || rights.can(subject, permission)) return hints

  const roles = subject.roles.length > 0 ? subject.roles.join(', ') : 'no role'
  const who = `${user.username} (${roles}${ofTeam ? ` in ${membership?.slug}` : ''})`
  const lacks = `${who} lacks the permission "${permission}".`
  const file = shortPath(inForce.file)
  const grant = grantOf(inForce, subject, permission, ofTeam)
  if (!grant)
    return [...hints, { text: `${lacks} No line of ${file} can name both; check how they are spelt.` }]
  const steps: Hint[] = grant.remove.map(({ line, text }) => ({
    text: `Remove line ${line} of ${file}, which denies it:`,
    code: text,
  }))
  if (grant.add) steps.push({ text: `Add this line to ${file}:`, code: grant.add })
  const others = rights.roles().filter((role) => rights.can({ username: '', roles: [role] }, permission))
  if (others.length > 0 && grant.remove.length === 0)
    steps.push({ text: `Or give them a role that has it: ${others.join(', ')}.` })
  return [...hints, { text: lacks }, ...steps]
}
