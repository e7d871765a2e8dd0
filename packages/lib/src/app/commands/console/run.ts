import { createInterface } from 'node:readline'
import type { Application } from '../../application/application.ts'
import { withDeps } from '../../application/with-deps.ts'
import { Entries } from './entries.ts'
import { Evaluator } from './evaluator.ts'
import { namesFor } from './names.ts'
import { printError, printResult } from './print.ts'
import { prompt } from './prompt.ts'

/** Runs the code of `-e`, or that of a pipe, or else asks for some. Only at the prompt does it go on after an error. */
export async function runConsole(
  application: Application,
  { eval: code, json = false }: { eval?: string; json?: boolean },
): Promise<void> {
  const interactive = code === undefined && process.stdin.isTTY
  function fail(error: unknown): void {
    printError(error)
    if (!interactive) process.exitCode = 1
  }
  // A timer or a promise that the code has left behind. It must not end the process with the database open.
  process.on('uncaughtException', fail)

  await withDeps(application, async (deps) => {
    const evaluator = new Evaluator(namesFor(deps, application.tables))
    const print = (value: unknown) => printResult(value, { json, interactive })
    try {
      if (interactive) await prompt(evaluator, deps, print)
      else if (code !== undefined) await print(await evaluator.run(code))
      else
        for await (const entry of new Entries(createInterface(process.stdin)))
          await evaluator.run(entry, print)
    } catch (error) {
      fail(error)
    } finally {
      if (code === undefined) process.stdin.destroy()
    }
  })
  // Nor may it keep the process.
  process.stdout.write('', () => setTimeout(() => process.exit(), 200).unref())
}
