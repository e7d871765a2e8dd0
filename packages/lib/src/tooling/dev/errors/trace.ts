// What is noted of each request while it runs, in case it fails.
import { currentScope } from '../../../base/scope.ts'
import type { Observer, Outcome, Sent } from '../../../data/db/query/observers.ts'
import type { Context } from '../../../web/context/index.ts'
import { holds } from '../../../web/forms/model/visit.ts'
import type { RouteInfo } from '../../../web/routing/index.ts'
import { type Body, recordBody } from './body.ts'

declare module '../../../base/scope.ts' {
  interface Scope {
    /** @internal */
    trace?: Trace | undefined
  }
}

export interface Ran extends Sent {
  /** None while it is running. */
  outcome?: Outcome
}

/** A permission that was asked for and not given. */
export interface Denial {
  permission: string
  ofTeam: boolean
}

const mostStatements = 500

export class Trace {
  readonly route: RouteInfo | undefined
  readonly body: () => Promise<Body>
  /** The latest ones, since the failure is at the end. */
  readonly statements: Ran[] = []
  statementCount = 0
  /** The fields that a form has declared to be or to hold passwords, whatever they are called. */
  readonly secretFields: Set<string> = new Set()
  lastDenial: Denial | undefined
  #supposed: Denial[] | undefined

  constructor(ctx: Context, route: RouteInfo | undefined) {
    this.route = route
    this.body = recordBody(ctx)
    ctx.scope.trace = this
    ctx.scope.onBind = ({ shape }) => {
      for (const [key, field] of Object.entries(shape.fields ?? {}))
        if (holds(field, 'secret')) this.secretFields.add(key)
    }
    for (const question of ['can', 'teamCan'] as const) {
      const ask = ctx[question].bind(ctx)
      ctx[question] = (permission) =>
        ask(permission) || this.#denied({ permission, ofTeam: question === 'teamCan' })
    }
  }

  #denied(denial: Denial): boolean {
    if (this.#supposed) this.#supposed.push(denial)
    else this.lastDenial = denial
    return this.#supposed !== undefined
  }

  /** The permissions that would make a rule admit, found by supposing that each is given. Nothing if none would. */
  wantedBy(admits: () => boolean): Denial[] | undefined {
    this.#supposed = []
    try {
      return admits() ? this.#supposed : undefined
    } finally {
      this.#supposed = undefined
    }
  }
}

export const statementTracer: Observer = {
  wantsOrigin: true,
  start(sent) {
    const { trace } = currentScope()
    if (!trace) return undefined
    const ran: Ran = { ...sent }
    trace.statementCount++
    if (trace.statements.push(ran) > mostStatements) trace.statements.shift()
    return (outcome) => {
      ran.outcome = outcome
    }
  },
}
