import { homedir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { runInNewContext } from 'node:vm'
import { UserError } from '../../../base/errors.ts'
import { say } from '../../cli/index.ts'
import type { Deps } from '../../features/index.ts'
import { complete } from './completion.ts'
import { Entries } from './entries.ts'
import type { Evaluator } from './evaluator.ts'
import { historySize, openHistory } from './history.ts'
import { operatorNames } from './names.ts'
import { printError } from './print.ts'

const help = (tables: unknown): string[] => [
  'Type JavaScript, with or without await, such as: db.select().from(users).limit(5)',
  "deps, db   the app's dependencies, and its database",
  `tables     ${Object.keys(Object(tables)).join(' ')}`,
  `operators  ${operatorNames.join(' ')}`,
  '_          the last result',
  'A query on a table with an owner names that owner, or says .where(allOwners)',
]

/** Reads, runs and prints at a terminal, until Ctrl-D. */
export async function prompt(
  evaluator: Evaluator,
  { app, db }: Deps,
  print: (value: unknown) => Promise<void>,
): Promise<void> {
  using history = openHistory(join(homedir(), '.hagg_history'))
  const reader = createInterface({
    input: process.stdin,
    output: process.stderr,
    history: history.lines,
    historySize,
    completer: (line: string) => complete(line, evaluator.names),
  })
  reader.on('line', history.add)
  const entries = new Entries(reader, (goesOn) => {
    reader.setPrompt(goesOn ? '… ' : '> ')
    reader.prompt(true)
  })

  let interrupt: ((reason: Error) => void) | undefined
  reader.on('SIGINT', () => {
    const typed = reader.line
    reader.write('', { ctrl: true, name: 'e' })
    reader.write('', { ctrl: true, name: 'u' })
    const discarded = entries.discard()
    if (interrupt) interrupt(new UserError('No longer waiting. What has begun may still finish.'))
    else if (!typed && !discarded) process.stderr.write('\nCtrl-D leaves.\n')
  })
  // Readline hears no key during an endless loop, so for that long Ctrl-C is a signal again.
  evaluator.begin = (statement) => {
    const wasRaw = process.stdin.isRaw
    process.stdin.setRawMode(false)
    try {
      return runInNewContext('statement()', { statement }, { breakOnSigint: true, filename: '[console]' })
    } finally {
      process.stdin.setRawMode(wasRaw)
    }
  }

  say(
    `${app.name} on ${db.dialect === 'sqlite' ? 'SQLite' : 'PostgreSQL'}. Changes are real. .help lists the names, and Ctrl-D leaves.`,
  )
  for await (const entry of entries) {
    if (entry.trim() === '.help') {
      for (const line of help(evaluator.names.tables)) say(line)
      continue
    }
    const interrupted = Promise.withResolvers<never>()
    let abandoned = false
    interrupt = (reason) => {
      abandoned = true
      interrupted.reject(reason)
    }
    // Throwing keeps the statements after an abandoned one from running.
    const running = evaluator.run(entry, (value) => (abandoned ? interrupted.promise : print(value)))
    await Promise.race([running, interrupted.promise]).catch(printError)
    interrupt = undefined
  }
  say('')
}
