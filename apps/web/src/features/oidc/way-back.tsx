// What whoever runs the server can do when a provider is gone, or has forgotten someone.

import { findUser } from '@hagg/lib/accounts'
import { say, subcommand } from '@hagg/lib/cli'
import { UserError } from '@hagg/lib/errors'
import type { Deps, WithDeps } from '@hagg/lib/features'
import type { Handler } from '@hagg/lib/routing'
import type { Command } from 'commander'
import { eq } from 'drizzle-orm'
import { NarrowPage, PostButton } from '../../layout/index.ts'
import { deadLink } from '../auth/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { loginLinkUsers } from './schema.ts'

const purpose = 'login link'
const minutes = 10

export function addCommands(cli: Command, withDeps: WithDeps): void {
  const group = subcommand(cli, 'user')
  group
    .command('login-link')
    .description('print a link that signs a user in once, without a password or the provider')
    .argument('<username>', 'the username or email address')
    .action((login: string) =>
      withDeps(async (deps) => {
        const { id: userId, username, disabled } = await findUser(deps, login)
        if (disabled) throw new UserError(`${username} is disabled. Run: hagg user enable ${username}`)
        const token = await deps.tokens.issue(purpose, { userId, lifetime: minutes * 60_000 })
        await deps.record({ action: 'sign-in.link', subject: username })
        process.stdout.write(`${deps.app.origin}${paths.loginLink({ token })}\n`)
        say(`The link works once, within ${minutes} minutes.`)
      }),
    )
  group
    .command('unlink')
    .description("remove a user's links to providers, with the roles that they gave, and sign them out")
    .argument('<username>', 'the username or email address')
    .action((login: string) =>
      withDeps(async (deps) => {
        const { id, username } = await findUser(deps, login)
        const all = await deps.oidc.of(id)
        await deps.db.transaction(async () => {
          await deps.db.delete(loginLinkUsers).where(eq(loginLinkUsers.userId, id))
          for (const identity of all) await deps.oidc.unlink(id, identity.id, 'cli')
          await deps.record({
            action: 'sign-out',
            subject: username,
            details: { sessions: await deps.sessions.endFor(id) },
          })
        })
        const labels = all.map(({ label }) => label).join(' and ')
        say(`Unlinked ${labels || 'nothing'} from ${username}, and signed them out.`)
      }),
    )
}

/** Only a POST signs in, since chat programs open links. */
export const useLoginLink =
  ({ db, tokens, users, auth }: Deps): Handler<typeof paths.loginLink> =>
  async (ctx) => {
    const posted = ctx.request.method === 'POST'
    const { userId } = (await (posted ? tokens.use : tokens.peek)(purpose, ctx.query.token)) ?? {}
    const user = userId && (await users.findActive(userId))
    if (!user) throw deadLink(t('This link has expired or was used. Ask for a new one.'))
    if (posted) {
      await db.insert(loginLinkUsers).values({ userId: user.id }).onConflictDoNothing()
      return auth.afterPassword(ctx, user)
    }
    return ctx.render(
      <NarrowPage standalone title={t('Sign in')} noindex>
        <PostButton action={paths.loginLink(ctx.query)} class="btn btn-primary">
          {t('Sign in as {username}', user)}
        </PostButton>
      </NarrowPage>,
    )
  }
