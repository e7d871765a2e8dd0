import { buildCommand } from '@hagg/lib/build'
import { runCli } from '@hagg/lib/cli'
import { root } from '../root.ts'

process.exitCode = await runCli(() =>
  buildCommand({
    root,
    entry: 'apps/web/src/main.ts',
    include: ['static', 'migrations', '.env.example', 'LICENSE'],
    editable: ['model.conf', 'policy.csv'],
  }),
)
