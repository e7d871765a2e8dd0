import { subcommand } from '@hagg/lib/cli'
import { type Deps, defineFeature, type Feature } from '@hagg/lib/features'
import { RouteLink } from '@hagg/lib/records'
import { can } from '@hagg/lib/routing'
import type { MiddlewareHandler } from 'hono'
import { exportUsers, sendUsers } from './export.ts'
import type { ImportFlags } from './import.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'

// An import is rare, so its code stays out of an idle server's memory.
const command = () => import('./import.ts')
const pages = () => import('./pages.tsx')

export const userCsv: Feature = defineFeature({
  name: 'userCsv',
  needs: { users: '*' },
  wants: { account: '*' },
  userListAction: (ctx) => [
    RouteLink({ ctx, to: paths.import, look: 'secondary', icon: 'upload', label: t('Import') }),
    RouteLink({ ctx, to: paths.export, look: 'secondary', icon: 'download', label: t('Export') }),
  ],
  activities: {
    'user.import': (one) => t('{actor} imported users from a file.', one),
    'user.export': (one) => t('{actor} exported the users.', one),
  },
  routes(route, deps: Deps & { account?: { recentSignIn: MiddlewareHandler } }) {
    route.get(paths.export, can('user:export'), sendUsers(deps))
    // An import can change addresses, and so who gets a reset link.
    const middleware = deps.account ? [deps.account.recentSignIn] : []
    route.group({ access: can('user:import'), middleware }, (route) => {
      // The forms keep far less. The rest of a large file is skipped, so that the form can name its limit.
      const large = { bodyLimit: 50_000_000 }
      route.get(paths.import, async (ctx) => (await pages()).showUpload(ctx))
      route.post(paths.import, async (ctx) => (await pages()).upload(ctx, deps), large)
      route.get(paths.preview, (ctx) => ctx.redirect(paths.import()))
      route.post(paths.preview, async (ctx) => (await pages()).review(ctx, deps), large)
    })
  },
  commands(cli, withDeps) {
    const group = subcommand(cli, 'user')
    group
      .command('import')
      .description('add the users in a CSV file: all of them, or none if a row is wrong')
      .argument('<file>', 'from a spreadsheet, Google Workspace, Entra or Okta; - for standard input')
      .option(
        '--map <heading=column>',
        'read a heading as username, email, name, firstName, lastName, roles, status, disabled or enabled, or ignore it; repeatable',
        (one: string, earlier: string[] = []) => [...earlier, one],
      )
      .option('--update', 'also change existing users, in the columns that the file has')
      .option('--dry-run', 'check the file and change nothing')
      .option('--encoding <name>', 'for a file that is neither Unicode nor Western, such as windows-1251')
      .action((file: string, flags: ImportFlags) =>
        withDeps(async (deps) => (await command()).importUsers(deps, file, flags)),
      )
    group
      .command('export')
      .description('write the users as CSV, without their passwords')
      .argument('[file]', 'a new file; without it, standard output')
      .action((file: string | undefined) => withDeps((deps) => exportUsers(deps, file)))
  },
})
