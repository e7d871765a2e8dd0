import { addUnlessTaken } from '@hagg/lib/cli'
import { Command } from 'commander'
import type { Project } from '../project.ts'
import type { Flags } from './survey.ts'

/** Adds `upgrade` and `add`, unless the app has a command of that name itself. */
export function addUpgradeCommands(cli: Command, project: Project): void {
  const upgrade = new Command('upgrade')
    .description("merge the starter's changes into this fork")
    .option('--to <ref>', "a branch, tag or commit (default: the starter's default branch)")
    .action(async (flags: Flags) => {
      await (await import('./upgrade.ts')).upgrade(project, flags)
    })
  const add = new Command('add')
    .description("bring in one of the starter's optional features, with those that it needs")
    .argument('[features...]', 'without any, it lists what there is to add')
    .action(async (names: string[], flags: Flags) => {
      await (await import('./add.ts')).add(project, names, flags)
    })

  for (const command of [upgrade, add]) {
    command
      .option('--from <git url or path>', 'where the starter is (default: what hagg.json says)')
      .option('--base <ref>', "the starter's commit that this fork is in step with, if it cannot be found")
      .option('--dry-run', 'say what is coming, and change nothing')
    // `add` finishes through `upgrade`, so it too must not be there if that is the app's.
    if (!addUnlessTaken(cli, command)) return
  }
}
