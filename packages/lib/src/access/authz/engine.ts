import type * as Casbin from 'casbin'
import type { Rule } from './graph.ts'

/** Casbin, loaded with a model. */
export interface Engine {
  /** Whether `rules`, which are all that a subject holds, allow the permission, and the one that settled it. */
  decide(rules: readonly Rule[], permission: string): { allowed: boolean; rule: Rule | undefined }
  /** The model's value for `r`, `p`, `g`, `e` or `m`, with `_` where the file has a dot. */
  definition(key: string): string
}

/** Throws what Casbin throws for a model that it cannot read. */
export function createEngine(casbin: typeof Casbin, modelText: string): Engine {
  const model = casbin.newModelFromString(modelText)
  const enforcer = new casbin.Enforcer()
  enforcer.setModel(model)
  const assertion = (key: string) => model.model.get(key)?.get(key)

  // Casbin is handed only the lines that a subject holds, so g() is true of each. Its own walk of the
  // roles would stop silently ten levels up, and would visit every line of every other role.
  const roleLinks = assertion('g')
  if (roleLinks) roleLinks.rm = Object.assign(new casbin.DefaultRoleManager(0), { syncedHasLink: () => true })

  return {
    definition: (key) => assertion(key)?.value ?? '',
    decide(rules, permission) {
      const policy = assertion('p')
      if (!policy || rules.length === 0) return { allowed: false, rule: undefined }
      policy.policy = rules.map((rule) => [rule.holder, rule.permission, rule.effect])
      const [allowed, row] = enforcer.enforceExSync('subject', permission)
      return { allowed, rule: rules[policy.policy.indexOf(row)] }
    },
  }
}
