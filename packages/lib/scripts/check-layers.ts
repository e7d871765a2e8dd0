// Part of `pnpm check`: imports run down the layers, and no folders import each other in a circle.
import { join } from 'node:path'
import { importsIn } from './layers/imports.ts'
import { faultsIn } from './layers/rules.ts'

const faults = faultsIn(importsIn(join(import.meta.dirname, '..')))
for (const fault of faults) console.error(`error: ${fault}`)
if (faults.length > 0) process.exitCode = 1
