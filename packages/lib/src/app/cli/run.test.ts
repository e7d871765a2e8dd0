import { Command } from 'commander'
import { expect, test } from 'vitest'
import { runCli } from './run.ts'

test('further runs in one process add no listeners to stdout', async () => {
  const run = () => runCli(() => new Command(), ['node', 'hagg'])
  await run()
  const listeners = process.stdout.listenerCount('error')
  await run()
  expect(process.stdout.listenerCount('error')).toBe(listeners)
})
