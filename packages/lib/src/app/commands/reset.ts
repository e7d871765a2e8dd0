import { Command } from 'commander'
import { UserError } from '../../base/errors.ts'
import { locate } from '../../data/db/drivers/url.ts'
import { namesOf } from '../../data/db/migrations/ownership.ts'
import { confirm, say } from '../cli/index.ts'
import { applyPending, type DatabaseCommandOptions } from './db.ts'

/** `db reset` */
export function resetCommand({ settings, folder, tables }: Omit<DatabaseCommandOptions, 'seed'>): Command {
  return new Command('reset')
    .description('Empty a development database and migrate it anew, keeping a snapshot')
    .option('-y, --yes', 'do not ask')
    .action(async ({ yes }: { yes?: boolean }) => {
      const { production, ...place } = settings()
      const { name } = locate(place.url)
      if (production)
        throw new UserError(
          `Only a development database can be reset, and ${production}. Nothing was changed.`,
        )
      const { planReset } = await import('../../data/db/tools/reset.ts')
      const { staying, going, unknown } = await planReset({ ...place, folder, tables })
      if (staying.length > 0) say(`These are not the app's, and stay as they are: ${namesOf(staying)}.`)
      if (unknown.length > 0) say(`These go too, though no migration makes them: ${namesOf(unknown)}.`)
      const what = `${staying.length > 0 ? "the app's tables" : 'all that is'} in ${name}`
      if (!yes) await confirm(`Delete ${what}?`, `Add --yes to delete ${what}.`)
      const { emptyDatabase } = await import('../../data/db/tools/backup.ts')
      const { kept } = await emptyDatabase(place, staying.length > 0 ? going : undefined)
      if (kept) say(`What the database held is in ${kept}. "hagg db restore" brings it back.`)
      await applyPending(place.url, folder)
      say(`Reset ${name}. "hagg db seed" adds sample data.`)
    })
}
