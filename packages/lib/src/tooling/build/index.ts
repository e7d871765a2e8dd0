export type { BuildOptions } from './build.ts'
export { buildCommand } from './command.ts'
