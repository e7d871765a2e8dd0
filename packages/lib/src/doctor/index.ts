export { type Finding, failure, passed, warning } from './finding.ts'
