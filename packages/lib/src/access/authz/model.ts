import type * as Casbin from 'casbin'
import { printable, quote } from '../../base/text/index.ts'
import { createEngine, type Engine } from './engine.ts'
import type { Report } from './finding.ts'
import type { Rule } from './graph.ts'

const EFFECTS = [
  'some(where (p.eft == allow))',
  'some(where (p.eft == allow)) && !some(where (p.eft == deny))',
  'priority(p.eft) || deny',
]

/** Pairs of a granted and an asked permission that no matcher may join. */
const NEVER_MATCH = [
  ['user:list', 'note:edit'],
  ['user:list', 'user:list-all'],
  ['user:list', 'superuser:list'],
  ['user:*', 'users:list'],
] as const

/** Loads a model into Casbin, or reports why the cache and the helpers could not honour it. */
export function loadModel(casbin: typeof Casbin, text: string, report: Report): Engine | undefined {
  const lines = text.split('\n')
  const lineOf = (key: string) => lines.findIndex((line) => line.split('=', 1)[0]?.trim() === key) + 1
  let failing: string | undefined
  try {
    // Casbin skips empty lines when it counts, so its messages would name the wrong line.
    const engine = createEngine(casbin, lines.map((line) => line || ' ').join('\n'))
    failing = 'm'
    const [key, problem] = shapeProblem(engine) ?? ['m', matcherProblem(engine)]
    if (!problem) return engine
    report('error', problem, lineOf(key))
  } catch (error) {
    const cause = printable(error instanceof Error ? error.message : String(error))
    const line = failing ? lineOf(failing) : Number(/line (\d+)$/.exec(cause)?.[1])
    report('error', `Casbin cannot use the ${failing ? 'matcher' : 'model'}: ${cause}.`, line)
  }
  return undefined
}

function shapeProblem(engine: Engine): [key: string, problem: string] | undefined {
  const compact = (key: string) => engine.definition(key).replace(/\s/g, '')
  if (!/^\w+,\w+$/.test(compact('r'))) {
    return ['r', 'a request is a subject and a permission: write "r = sub, act".']
  }
  if (!/^\w+,\w+(,eft)?$/.test(compact('p'))) {
    return ['p', 'write "p = sub, act", or "p = sub, act, eft" to allow deny lines.']
  }
  if (compact('g') !== '_,_') return ['g', 'roles need "g = _, _" under [role_definition], without domains.']
  if (!EFFECTS.includes(engine.definition('e').replaceAll('p_eft', 'p.eft'))) {
    return ['e', `the effect must deny by default, and be spelt as one of ${EFFECTS.map(quote).join(', ')}.`]
  }

  // The one call of g() must be a term of the outermost &&, and nothing else may look at the subject.
  const [request, policy] = ['r', 'p'].map((key) => `${key}_${compact(key).split(',')[0]}`)
  let outline = compact('m').replace(/"[^"]*"|'[^']*'/g, '""')
  const mentions = outline.match(new RegExp(`\\b(g\\d*|${request}|${policy})\\b`, 'g'))?.length
  outline = outline.replace(`g(${request},${policy})`, '@')
  while (/\([^()]*\)/.test(outline)) outline = outline.replace(/\([^()]*\)/g, '')
  if (mentions !== 3 || /\|\||\?/.test(outline) || !outline.split('&&').includes('@')) {
    return [
      'm',
      'the matcher must read "g(r.sub, p.sub) && (a condition on r.act and p.act)", because decisions are ' +
        'cached and compared by role. To single out a user or a role, add a line to the policy.',
    ]
  }
  return undefined
}

function matcherProblem(engine: Engine): string | undefined {
  if (!matches(engine, 'user:list', 'user:list')) {
    return 'the matcher does not let a line for "user:list" grant "user:list". Check its field and function names.'
  }
  const [granted, asked] = NEVER_MATCH.find((pair) => matches(engine, pair[0], pair[1])) ?? []
  return granted && `the matcher lets "${granted}" grant "${asked}". Use keyMatch(r.act, p.act).`
}

/** Whether a line for `granted` would give the permission `asked`. */
export function matches(engine: Engine, granted: string, asked: string): boolean {
  return engine.decide([{ holder: 'role', permission: granted, effect: 'allow', line: 0 }], asked).allowed
}

/** Reports the lines that this model would read without doing what they say. */
export function checkRules(engine: Engine, rules: Rule[], report: Report): void {
  const denies = /,\s*eft$/.test(engine.definition('p')) && engine.definition('e').includes('deny')
  const all = matches(engine, '*', 'user:list')
  const prefixed = matches(engine, 'user:*', 'user:list')
  for (const { permission, effect, line } of rules) {
    if (effect === 'deny' && !denies) {
      const fix = `Give it "p = sub, act, eft" and "e = ${EFFECTS[1]}".`
      report('error', `the model would ignore "deny". ${fix}`, line)
    } else if (permission.endsWith('*') && !(permission === '*' ? all : prefixed)) {
      const fix = 'Use keyMatch(r.act, p.act) there, or list the permissions.'
      report('error', `the model's matcher does not take ${quote(permission)} as a wildcard. ${fix}`, line)
    }
  }
}
