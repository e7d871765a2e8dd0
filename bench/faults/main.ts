// `pnpm bench:faults`: puts the production build under load and faults, on loopback, and says what held.
import { parseArgs } from 'node:util'
import { build } from '../harness/project.ts'
import { printTable, progress } from '../harness/report.ts'
import type { Check } from './check.ts'
import { connections, streams } from './crowds.ts'
import { crash, fullDisk, postgresRestart } from './durability.ts'
import { addresses, logins } from './floods.ts'
import { malformed, oversized, slowClients } from './requests.ts'
import { rollingRestart } from './rolling.ts'

const scenarios: Record<string, () => Promise<Check[]>> = {
  connections,
  streams,
  logins,
  addresses,
  slow: slowClients,
  oversized,
  malformed,
  crash,
  disk: fullDisk,
  postgres: postgresRestart,
  rolling: rollingRestart,
}
const longestScenario = 10 * 60_000

const usage = `Usage: pnpm bench:faults [scenario]... [--no-build]

Scenarios: ${Object.keys(scenarios).join(', ')}. Without any, all.
It needs Linux; "disk" needs unshare, and "rolling" nginx.`

const { values, positionals } = parseArgs({ strict: false })
const { help, h, 'no-build': noBuild, ...flags } = values
if (help || h) {
  console.log(usage)
  process.exit(0)
}
const [unknown] = [...positionals.filter((name) => !Object.hasOwn(scenarios, name)), ...Object.keys(flags)]
if (unknown) {
  console.error(`error: "${unknown}" is no scenario or flag.\n\n${usage}`)
  process.exit(2)
}

if (!noBuild) build()
const rows: string[][] = []
for (const [name, scenario] of Object.entries(scenarios)) {
  if (positionals.length > 0 && !positionals.includes(name)) continue
  progress(name)
  const overdue = setTimeout(() => {
    console.error(`error: "${name}" has not ended after ${longestScenario / 60_000} minutes.`)
    process.exit(1)
  }, longestScenario)
  const checks = await scenario().catch((error): Check[] => {
    console.error(error)
    return [['runs to its end', String(error).split('\n')[0] ?? '', false]]
  })
  clearTimeout(overdue)
  for (const [index, [claim, measured, holds]] of checks.entries()) {
    rows.push([index === 0 ? `\`${name}\`` : '', claim, measured, holds ? 'held' : '**failed**'])
    if (!holds) process.exitCode = 1
  }
}
printTable('Load and faults', ['scenario', 'check', 'measured', ''], rows)
