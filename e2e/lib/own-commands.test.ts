import { addCommands } from '@hagg/lib/app'
import { subcommand } from '@hagg/lib/cli'
import { defineFeature } from '@hagg/lib/features'
import { expect, test, vi } from 'vitest'
import { application, createCli } from '../../apps/web/src/cli.ts'
import { settings } from '../../apps/web/src/settings.ts'
import { addScaffoldCommands } from '../../packages/scaffold/src/index.ts'

test.each(['console', 'upgrade', 'add', 'db reset', 'db pull'])(
  'a feature keeps its own "%s"',
  async (line) => {
    const [words, action] = [line.split(' '), vi.fn()]
    const own = defineFeature({
      name: 'own',
      commands: (cli) => void words.slice(0, -1).reduce(subcommand, cli).command(words.at(-1)).action(action),
    })
    const app = { ...application, features: [...application.features, own] }
    const cli = createCli().createCommand('hagg')
    addCommands(cli, app)
    addScaffoldCommands(cli, app, settings)
    await cli.parseAsync(words, { from: 'user' })
    expect(action).toHaveBeenCalledOnce()
  },
)
