import type * as Casbin from 'casbin'
import { UserError } from '../../base/errors.ts'
import { readTextFile } from '../../base/text/index.ts'
import type { Engine } from './engine.ts'
import { type Finding, type Report, reporter } from './finding.ts'
import { allRules, buildGraph, type Graph } from './graph.ts'
import { parseLines } from './lines.ts'
import { checkRules, loadModel } from './model.ts'

export interface PolicyFiles {
  /** The path of `model.conf`. */
  model: string
  /** The path of `policy.csv`. */
  policy: string
}

export interface Loaded {
  engine: Engine
  graph: Graph
  /** The team roles. Kept apart, so that no right can pass between the two. */
  teams: Graph
  /** The text of the policy. */
  text: string
}

const MAX_MEGABYTES = 2

/** Reads both files. `loaded` is there only when no finding is an error. */
export function loadFiles(
  casbin: typeof Casbin,
  files: PolicyFiles,
): { findings: Finding[]; loaded?: Loaded } {
  const findings: Finding[] = []
  const inModel = reporter(findings, files.model)
  const inPolicy = reporter(findings, files.policy)

  const modelText = read(files.model, inModel)
  const engine = modelText === undefined ? undefined : loadModel(casbin, modelText, inModel)
  const text = read(files.policy, inPolicy)
  if (text === undefined) return { findings }

  const lines = Map.groupBy(parseLines(text, inPolicy), ({ holder }) => holder.kind === 'team')
  const [graph, teams] = [buildGraph(lines.get(false) ?? []), buildGraph(lines.get(true) ?? [])]
  const rules = [...allRules(graph), ...allRules(teams)].sort((a, b) => a.line - b.line)
  const failed = () => findings.some((finding) => finding.severity === 'error')
  if (engine) checkRules(engine, rules, inPolicy)
  if (rules.length === 0 && !failed()) {
    inPolicy('error', 'the policy grants nothing. Add a line such as "p, superuser, *".')
  }
  return engine && !failed() ? { findings, loaded: { engine, graph, teams, text } } : { findings }
}

function read(path: string, report: Report): string | undefined {
  try {
    const file = readTextFile(path, MAX_MEGABYTES)
    if (!file) report('error', 'there is no such file. Create it, or correct the path.')
    if (file?.guess) report('warning', file.guess.message, file.guess.line)
    return file?.text
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    report('error', error.message.replace(`${path}: `, ''))
    return undefined
  }
}
