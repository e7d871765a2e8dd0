export { type CheckOptions, checkPolicy } from './check.ts'
export type { Finding } from './finding.ts'
export { openPolicy, type Policy, type PolicyOptions } from './policy.ts'
export type { Explanation, Rights, Role, Subject } from './rights.ts'
