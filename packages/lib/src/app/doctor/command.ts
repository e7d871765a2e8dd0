import { styleText } from 'node:util'
import { Command } from 'commander'
import { printable } from '../../base/text/index.ts'
import type { Application } from '../application/application.ts'
import { printRows, say } from '../cli/index.ts'

const colours = { ok: 'green', warning: 'yellow', error: 'red' } as const

/** The `doctor` command: the checks that every app needs, and then each feature's `doctor`. */
export function doctorCommand(application: Application): Command {
  return new Command('doctor')
    .description('check what breaks deployments, and say what to do; changes nothing')
    .option('--json', 'print JSON')
    .option('--strict', 'fail on warnings too')
    .action(async ({ json, strict }: { json?: boolean; strict?: boolean }) => {
      const results = await (await import('./examine.ts')).examine(application)
      const count = (wanted: string): number => results.filter(({ status }) => status === wanted).length
      if (count('error') > 0 || (strict && count('warning') > 0)) process.exitCode = 1
      const rows = results.map(({ check, status, message, fix = null }) => ({ check, status, message, fix }))
      if (json) return printRows(rows, { json })

      const width = Math.max(...rows.map(({ check }) => check.length))
      for (const { check, status, message, fix } of rows) {
        const lines = [...message.split('\n'), ...(fix ? [`→ ${fix}`] : [])].map((line) => printable(line))
        const head = `${styleText(colours[status], status.padEnd(7))}  ${check.padEnd(width)}  `
        process.stdout.write(`${head}${lines.join(`\n${' '.repeat(width + 11)}`)}\n`)
      }
      say(`Errors: ${count('error')}. Warnings: ${count('warning')}.`)
    })
}
