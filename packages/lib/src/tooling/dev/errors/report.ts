import type { Deps } from '../../../app/features/index.ts'
import type { HttpError } from '../../../base/errors.ts'
import { isSecretName } from '../../../base/secrets.ts'
import { shortened } from '../../../base/text/line.ts'
import type { Context } from '../../../web/context/index.ts'
import { causesOf, type Thrown } from './causes.ts'
import { placeOf } from './frames.ts'
import type { Hint } from './refusal.ts'
import { readAsked } from './request.ts'
import { type Pair, Secrets } from './secrets.ts'
import { type ShownStatement, showStatements } from './statements.ts'
import type { Trace } from './trace.ts'

/** All that is shown of one failure. It holds only text, and that has had its secrets hidden. */
export interface Report {
  status: number
  method: string
  path: string
  /** The error first. */
  thrown: Thrown[]
  hints: Hint[]
  route: Pair[]
  request: { title: string; pairs: Pair[]; remark?: string | undefined }[]
  statements: ShownStatement[]
  /** How many ran, which may be more than were kept. */
  statementCount: number
  statementsKept: number
}

export interface Failure {
  cause: Error
  answer: HttpError
  hints: Hint[]
}

const mostPairs = 200
export async function reportOf(
  ctx: Context,
  trace: Trace,
  { settings }: Deps & { settings: object },
  { cause, answer, hints }: Failure,
): Promise<Report> {
  // Every secret is noted before any text is cleaned, since one part may quote another's.
  const secrets = new Secrets()
  for (const [name, value] of Object.entries(settings))
    if (isSecretName(name) && !name.endsWith('_NAME') && typeof value === 'string') secrets.add(value)
  const asked = await readAsked(ctx, trace, secrets)
  const thrown = causesOf(cause, trace.statements, secrets)

  const clean = (text: string, most = 1000): string => shortened(secrets.hideIn(text), most)
  const cleanAll = (pairs: readonly Pair[]): Pair[] => [
    ...pairs.slice(0, mostPairs).map(([name, value]): Pair => [clean(name, 200), clean(value)]),
    ...(pairs.length > mostPairs ? [['…', `and ${pairs.length - mostPairs} more`] as const] : []),
  ]
  const request = [
    { title: 'Path', pairs: cleanAll(asked.parameters) },
    { title: 'Query', pairs: cleanAll(asked.query) },
    { title: 'Body', pairs: cleanAll(asked.body), remark: asked.bodyRemark },
    { title: 'Cookies', pairs: cleanAll(asked.cookies) },
    { title: 'Headers', pairs: cleanAll(asked.headers) },
  ]
  const open = new Set(request.flatMap(({ pairs }) => pairs.map(([, value]) => value)))
  return {
    status: answer.status,
    method: ctx.request.method,
    path: clean(asked.path),
    thrown: thrown.map((one) => ({
      ...one,
      name: clean(one.name),
      message: clean(one.message, 10_000),
      details: cleanAll(one.details),
    })),
    hints,
    route: routeOf(ctx, trace),
    request,
    statements: showStatements(trace.statements, secrets, open),
    statementCount: trace.statementCount,
    statementsKept: trace.statements.length,
  }
}

function routeOf({ user, membership, token, id }: Context, { route }: Trace): Pair[] {
  const facts = {
    Route: route ? `${route.method} ${route.pattern}` : 'none has this address',
    Feature: route?.owner,
    Rule: route?.access.map(({ name }) => name).join(' and '),
    User: user ? `${user.username} (${user.roles.join(', ') || 'no role'})` : 'none',
    Team: membership && `${membership.slug} (${membership.role})`,
    Token: token && `${token.name} (${token.scopes.join(', ')})`,
    'Request id': id,
  }
  return Object.entries(facts).flatMap(([name, value]) => (value ? [[name, value] as const] : []))
}

export const headline = ({ name, message }: Thrown): string => (message ? `${name}: ${message}` : name)

/** The errors as text, for a program. */
export const stackOf = ({ thrown }: Report): string =>
  thrown
    .map((one) =>
      [
        headline(one),
        ...one.frames.map(
          (frame) => `    at ${frame.name ? `${frame.name} (${placeOf(frame)})` : placeOf(frame)}`,
        ),
      ].join('\n'),
    )
    .join('\nCaused by ')
