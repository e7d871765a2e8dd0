import { Command } from 'commander'
import type { Project } from '../project.ts'
import type { UpgradeOptions } from './upgrade.ts'

/** Adds `upgrade` and `add`, unless the app has a command of that name itself. */
export function addUpgradeCommands(cli: Command, project: Project): void {
  const upgrade = new Command('upgrade')
    .description("merge the starter's changes into this fork")
    .option('--to <ref>', "a branch, tag or commit (default: the starter's main branch)")
    .action(async (options: UpgradeOptions) => {
      await (await import('./upgrade.ts')).upgrade(project, options)
    })
  const add = new Command('add')
    .description("bring in one of the starter's optional features, with those that it needs")
    .argument('[features...]', 'without any, it lists what there is to add')
    .action(async (names: string[], options: UpgradeOptions) => {
      await (await import('./upgrade.ts')).add(project, names, options)
    })

  for (const command of [upgrade, add]) {
    command
      .option('--from <git url or path>', 'where the starter is (default: what hagg.json says)')
      .option('--base <ref>', "the starter's commit that this fork is in step with, if it cannot be found")
      .option('--dry-run', 'say what is coming, and change nothing')
    if (!cli.commands.some((other) => other.name() === command.name())) cli.addCommand(command)
  }
}
