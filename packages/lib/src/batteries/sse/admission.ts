import { and, gt, inArray } from 'drizzle-orm'
import { sessionsTable } from '../../access/session/index.ts'
import type { Deps } from '../../app/features/index.ts'
import type { User } from '../../web/context/index.ts'
import type { Stream } from './stream.ts'
import type { MayListen } from './topic.ts'

/** Those of these users who may still be signed in, as they are now. */
export type RefreshUsers = (users: User[]) => Promise<User[]>

const checkedAtOnce = 1000

/** The user ids of those sessions that are live. Unlike a request, asking does not count as using them. */
export async function liveSessions(
  { db, sessions }: Pick<Deps, 'db' | 'sessions'>,
  ids: string[],
): Promise<Map<string, number | null>> {
  const { id, userId, createdAt, seenAt } = sessionsTable
  const young = gt(createdAt, new Date(Date.now() - sessions.maxAge))
  const used = gt(seenAt, new Date(Date.now() - sessions.idleTimeout))
  const rows = await db
    .select({ id, userId })
    .from(sessionsTable)
    .where(and(inArray(id, ids), young, used))
  return new Map(rows.map((row) => [row.id, row.userId]))
}

/** Ends the streams whose session, user or permission is gone, with two queries for each thousand. */
export async function endRefused(
  deps: Pick<Deps, 'db' | 'sessions' | 'log'>,
  streams: readonly Stream[],
  { refreshUsers, mayListen }: { refreshUsers: RefreshUsers; mayListen: MayListen },
): Promise<void> {
  async function stillAllowed({ ctx, asked }: Stream): Promise<boolean> {
    try {
      for (const channel of asked) if (!(await mayListen(ctx, channel))) return false
      return true
    } catch (err) {
      // One broken rule must not hold up everybody's messages.
      deps.log.error({ err }, 'the rule of a topic failed')
      return false
    }
  }

  for (let start = 0; start < streams.length; start += checkedAtOnce) {
    const some = streams.slice(start, start + checkedAtOnce)
    const sessions = await liveSessions(deps, [...new Set(some.map(({ sessionId }) => sessionId))])
    const known = new Map(some.map(({ ctx }) => [ctx.user.id, ctx.user]))
    const users = new Map((await refreshUsers([...known.values()])).map((user) => [user.id, user]))
    for (const stream of some) {
      const user = sessions.has(stream.sessionId) && users.get(stream.ctx.user.id)
      if (user) stream.ctx.user = user
      if (!user || !(await stillAllowed(stream))) stream.end()
    }
  }
}
