import { findUser } from '@hagg/lib/accounts'
import { say, subcommand } from '@hagg/lib/cli'
import type { User } from '@hagg/lib/context'
import type { Deps, WithDeps } from '@hagg/lib/features'
import type { Command } from 'commander'
import { t } from './messages.ts'

export function addAccountCommands(cli: Command, withDeps: WithDeps): void {
  const group = subcommand(cli, 'user')

  group
    .command('reset-factors')
    .description("remove a locked-out user's authenticator and passkeys, and sign them out")
    .argument('<username>', 'the username or email address')
    .action((login: string) =>
      withDeps(async (deps) => {
        const user = await findUser(deps, login)
        const removed = await resetFactors(deps, user)
        if (removed.length === 0)
          say(`${user.username} has no authenticator or passkey. Nothing was changed.`)
        else say(`Removed ${removed.join(' and ')} of ${user.username}, and signed them out everywhere.`)
      }),
    )

  group
    .command('logout-all')
    .description('sign every user out everywhere')
    .action(() =>
      withDeps(async ({ sessions, record }) => {
        const soon = new Date(Date.now() + 3600_000)
        const count = await sessions.store.sweep({ createdAt: soon, seenAt: soon })
        await record({ action: 'sign-out', details: { sessions: count } })
        say(`Ended ${count} ${count === 1 ? 'session' : 'sessions'}.`)
      }),
    )
}

function resetFactors({ db, features, sessions, account, record }: Deps, user: User): Promise<string[]> {
  return db.transaction(async () => {
    const removed: string[] = []
    for (const feature of features.list) {
      const what = await feature.account?.removeFactors?.(user, features.depsOf(feature))
      if (what) removed.push(what)
    }
    if (removed.length === 0) return removed
    await sessions.endFor(user.id)
    await record({ action: 'user.reset-factors', subject: user.username, details: { removed } })
    await account.notify(user, () =>
      t('An administrator reset how you sign in. Your account has no authenticator or passkey now.'),
    )
    return removed
  })
}
