import type { Application } from '@hagg/lib/app'
import { addUnlessTaken, subcommand } from '@hagg/lib/cli'
import type { Settings } from '@hagg/lib/config'
import { Command } from 'commander'
import type { FeatureOptions } from './feature/generate.ts'
import { projectOf } from './project.ts'
import { addUpgradeCommands } from './upgrade/commands.ts'

const fieldHelp = `
A field is name:type. With ? or :optional at its end, it may be left blank; with :unique, no two rows share it.
  string (the default), text, email, url, integer, bigint, number, boolean, date, time, datetime, file
  decimal              an exact number with two places; decimal:4 has four
  enum:draft,live      one of these words
  ref:users            a row of that table; add :cascade to be deleted with it
  many:tags            any number of rows of that table
  creator              the user who adds the row

Examples:
  hagg new feature tags name:string:unique
  hagg new feature posts title:string body:text due:date:optional author:ref:users tags:many:tags
  hagg new feature comments body:text author:creator --parent posts
  hagg new feature tickets title:string assignee:ref:users:optional --team --api
  hagg new feature albums --table Album`

/** Adds the commands that write source code. Their code loads only when they run. */
export function addScaffoldCommands(cli: Command, application: Application, settings: Settings): void {
  const project = projectOf(application, settings)
  cli
    .command('init')
    .description('make a fresh clone your own')
    .argument('<name>', 'such as crm or "Acme CRM"')
    .option('--minimal', 'also remove every optional feature')
    .action(async (name: string, { minimal = false }: { minimal?: boolean }) => {
      await (await import('./init/init.ts')).init(project, name, { minimal })
    })
  addUpgradeCommands(cli, project)

  cli
    .command('new')
    .description('write new code')
    .command('feature')
    .description('write a table with its pages, permissions and tests')
    .argument('<name>', 'what it lists, such as posts or blog-posts')
    .argument('[fields...]', 'each as name:type (default: name)')
    .option('--table <table>', 'use a table that "db pull" has declared, in place of fields')
    .option('--owner', 'make each row belong to the user who creates it')
    .option('--team', 'make each row belong to a team')
    .option('--parent <feature>', 'make each row belong to one of that feature, and list them on its page')
    .option('--api', 'also serve it as JSON under /api/v1')
    .option('--role <role>', 'the role that gets its permissions (default: admin; with --team, team:member)')
    .option('--singular <name>', 'the word for one of them, where English rules do not give it')
    .option('--translated', 'put its texts in a messages.ts')
    .addHelpText('after', fieldHelp)
    .action(async (name: string, fields: string[], options: FeatureOptions) => {
      await (await import('./feature/generate.ts')).generateFeature(project, name, fields, options)
    })

  const pull = new Command('pull')
    .description('Declare the tables of DB_URL that the app does not know; no migration will touch them')
    .argument('[tables...]', 'only these')
    .option('--admin', 'also put them into the admin panel')
    .action(async (tables: string[], options: { admin?: boolean }) => {
      await (await import('./pull/pull.ts')).pull(project, tables, options)
    })
  addUnlessTaken(subcommand(cli, 'db'), pull)
}
