import { hagg, scratchFolder, settingsFor } from '../harness/project.ts'
import { figure, median, printTable, progress, verdict } from '../harness/report.ts'
import { copyData, createAccount } from '../harness/seed.ts'
import { startServer } from '../harness/server.ts'
import { preparePeers, type Run, standardData } from '../run.ts'
import { type Stack, stacks } from '../stacks.ts'

/** From starting a process to its first answer, with every core at its disposal. */
export async function start(run: Run): Promise<void> {
  await preparePeers()
  progress('Measuring start-up')
  const settings = settingsFor(copyData(standardData()))
  const oneUser = settingsFor(scratchFolder())
  createAccount(oneUser)

  const times = new Map<Stack | 'command', number[]>()
  const note = (name: Stack | 'command', time: number) => times.set(name, [...(times.get(name) ?? []), time])
  for (let round = 0; round <= run.rounds; round++) {
    for (const stack of run.stacks) {
      await using server = await startServer(settings, { args: stacks[stack].args })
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
