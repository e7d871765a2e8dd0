import { join } from 'node:path'
import { folderWith } from '../text/files.fixture.ts'
import { openPolicy, type Policy, type Subject } from './index.ts'

export const MODEL = `[request_definition]
r = sub, act

[policy_definition]
p = sub, act

[role_definition]
g = _, _

[policy_effect]
e = some(where (p.eft == allow))

[matchers]
m = g(r.sub, p.sub) && keyMatch(r.act, p.act)
`

export const DENY_MODEL = MODEL.replace('p = sub, act', '$&, eft').replace(
  'allow))',
  '$& && !some(where (p.eft == deny))',
)

export const withMatcher = (matcher: string): string => MODEL.replace(/^m = .*/m, () => `m = ${matcher}`)

export function filesOf(policy: string | Buffer, model: string | Buffer = MODEL) {
  const folder = folderWith({ 'model.conf': model, 'policy.csv': policy })
  return { model: join(folder, 'model.conf'), policy: join(folder, 'policy.csv') }
}

export const open = (...texts: Parameters<typeof filesOf>): Promise<Policy> => openPolicy(filesOf(...texts))

export const holding = (...roles: string[]): Subject => ({ username: 'someone', roles })
