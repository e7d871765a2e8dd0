import { findUser } from '@hagg/lib/accounts'
import { askText, printValues, say, streamRows, subcommand } from '@hagg/lib/cli'
import { eachRow } from '@hagg/lib/db'
import { UserError } from '@hagg/lib/errors'
import type { Deps, WithDeps } from '@hagg/lib/features'
import { quote } from '@hagg/lib/text'
import type { Command } from 'commander'
import { teams as teamsTable } from './schema.ts'

type Listing = { json?: boolean }

async function findTeam({ teams }: Deps, slug: string) {
  const team = await teams.bySlug(slug.toLowerCase())
  if (team) return team
  throw new UserError(`There is no team ${quote(slug)}. "hagg team list" shows them all.`)
}

export function addTeamCommands(cli: Command, withDeps: WithDeps): void {
  const group = subcommand(cli, 'team').description(
    'manage teams and their members; a running server sees changes at once',
  )

  group
    .command('create <slug>')
    .description('add a team')
    .requiredOption('--owner <username>', 'its first owner')
    .option('--name <name>', 'the name to show; without it, the slug')
    .action((slug: string, flags: { owner: string; name?: string }) =>
      withDeps(async (deps) => {
        const owner = await findUser(deps, flags.owner)
        const team = await deps.teams.create({ slug, name: flags.name ?? slug }, owner)
        say(`Created ${team.name} at ${deps.app.basePath}/t/${team.slug}, owned by ${owner.username}.`)
      }),
    )

  group
    .command('list')
    .description('list the teams')
    .option('--json', 'print JSON')
    .action(({ json }: Listing) =>
      withDeps(({ db, teams }) =>
        streamRows(
          eachRow(db, db.select().from(teamsTable), { by: [teamsTable.slug] }),
          async (team) => ({ ...team, members: await teams.members.of(team).count() }),
          { json, empty: 'There are no teams.' },
        ),
      ),
    )

  group
    .command('show <slug>')
    .description('show one team with its members')
    .option('--json', 'print JSON')
    .action((slug: string, { json }: Listing) =>
      withDeps(async (deps) => {
        const team = await findTeam(deps, slug)
        const all = await deps.teams.members.of(team).list({ sort: 'username' })
        const people = all.map(({ username, name, role }) => ({ username, name, role }))
        printValues(team, { json, lists: { members: people } })
      }),
    )

  group
    .command('delete <slug>')
    .description('delete a team with all its rows and files')
    .option('-y, --yes', 'do not ask')
    .action((slug: string, { yes }: { yes?: boolean }) =>
      withDeps(async (deps) => {
        const team = await findTeam(deps, slug)
        if (!yes) {
          const typed = await askText(
            `This deletes all its rows and files. Type ${team.slug} to go on`,
            'Add --yes to delete without being asked.',
          )
          if (typed !== team.slug) throw new UserError('That is not its slug. Nothing was changed.')
        }
        await deps.teams.delete(team)
        say(`Deleted ${team.slug}.`)
      }),
    )

  group
    .command('add <slug> <username>')
    .description('make a user a member, or change their role')
    .option(
      '--role <role>',
      'owner, admin, member, or another team role of policy.csv; a new member gets member',
    )
    .action((slug: string, login: string, flags: { role?: string }) =>
      withDeps(async (deps) => {
        const [team, user] = [await findTeam(deps, slug), await findUser(deps, login)]
        const role =
          flags.role?.replace(/^team:/, '') ?? (await deps.teams.membership(user, team.id))?.role ?? 'member'
        await deps.teams.setRole(team, user.id, role, 'app')
        say(`${user.username} is in ${team.slug} as ${role}.`)
      }),
    )

  group
    .command('remove <slug> <username>')
    .description('take a user out of a team')
    .action((slug: string, login: string) =>
      withDeps(async (deps) => {
        const [team, user] = [await findTeam(deps, slug), await findUser(deps, login)]
        if (!(await deps.teams.membership(user, team.id)))
          throw new UserError(
            `${user.username} is not in ${team.slug}. "hagg team show ${team.slug}" lists its members.`,
          )
        await deps.teams.remove(team, user.id, 'app')
        say(`Removed ${user.username} from ${team.slug}.`)
      }),
    )
}
