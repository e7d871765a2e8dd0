import { hagg, scratchFolder, settingsFor } from '../harness/project.ts'
import { figure, median, printTable, progress, verdict } from '../harness/report.ts'
import { createAccount } from '../harness/seed.ts'
import { startServer } from '../harness/server.ts'
import { prepareArena, type Run } from '../run.ts'
import { type Stack, stacks } from '../stacks.ts'

/** From starting a process to its first answer, with every core at its disposal. */
export async function start(run: Run): Promise<void> {
  const arena = await prepareArena(run)
  progress('Measuring start-up')
  const settings = arena.settings()
  const oneUser = settingsFor(scratchFolder())
  createAccount(oneUser)

  const times = new Map<Stack | 'command', number[]>()
  const note = (name: Stack | 'command', time: number) => times.set(name, [...(times.get(name) ?? []), time])
  for (let round = 0; round <= run.rounds; round++) {
    for (const stack of run.stacks) {
      await using server = await startServer(settings, { args: arena.argsOf(stack) })
      note(stack, server.startTime)
    }
    const started = performance.now()
    hagg(oneUser, ['user', 'list'])
    note('command', performance.now() - started)
  }

  // The first round fills the caches of the disk and the compiler.
  const timeOf = (name: Stack | 'command'): number => median(times.get(name)?.slice(1) ?? [])
  const rows = [...times.keys()].map((name) => [
    name === 'command' ? '`hagg user list`, to its end' : `${stacks[name].title}, to the first page`,
    figure(timeOf(name)),
    ['hagg', 'command'].includes(name) && times.has('fastify')
      ? verdict(timeOf(name) <= timeOf('fastify'))
      : '',
  ])
  printTable('Start-up', ['process', 'ms', 'no slower than Fastify'], rows)
}
