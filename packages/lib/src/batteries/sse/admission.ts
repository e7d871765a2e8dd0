import { and, gt, sql } from 'drizzle-orm'
import { sessionsTable } from '../../access/session/index.ts'
import type { Deps } from '../../app/features/index.ts'
import { among } from '../../data/db/index.ts'
import type { User } from '../../web/context/index.ts'
import type { Stream } from './stream.ts'
import type { MayListen } from './topic.ts'

/** Those of these users who may still be signed in, as they are now. */
export type RefreshUsers = (users: User[]) => Promise<User[]>

const checkedAtOnce = 1000

/** The user ids of those sessions that are live. Unlike a request, asking does not count as using them. */
type LiveSessions = (ids: string[]) => Promise<Map<string, number | null>>

export function liveSessionsIn({ db, sessions }: Pick<Deps, 'db' | 'sessions'>): LiveSessions {
  const { id, userId, createdAt, seenAt } = sessionsTable
  const [young, used] = [gt(createdAt, sql.placeholder('born')), gt(seenAt, sql.placeholder('seen'))]
  const select = db.prepare(
    db
      .select({ id, userId })
      .from(sessionsTable)
      .where(and(among(id, sql.placeholder('ids')), young, used)),
  )
  return async (ids) => {
    const ago = (time: number) => new Date(Date.now() - time)
    const rows = await select({ ids, born: ago(sessions.maxAge), seen: ago(sessions.idleTimeout) })
    return new Map(rows.map((row) => [row.id, row.userId]))
  }
}

/** Ends the streams whose session, user or permission is gone, with two queries for each thousand. */
export async function endRefused(
  log: Deps['log'],
  streams: readonly Stream[],
  {
    liveSessions,
    refreshUsers,
    mayListen,
  }: { liveSessions: LiveSessions; refreshUsers: RefreshUsers; mayListen: MayListen },
): Promise<void> {
  async function stillAllowed({ ctx, asked }: Stream): Promise<boolean> {
    try {
      for (const channel of asked) if (!(await mayListen(ctx, channel))) return false
      return true
    } catch (err) {
      // One broken rule must not hold up everybody's messages.
      log.error({ err }, 'the rule of a topic failed')
      return false
    }
  }

  for (let start = 0; start < streams.length; start += checkedAtOnce) {
    const some = streams.slice(start, start + checkedAtOnce)
    const sessions = await liveSessions([...new Set(some.map(({ sessionId }) => sessionId))])
    const known = new Map(some.map(({ ctx }) => [ctx.user.id, ctx.user]))
    const users = new Map((await refreshUsers([...known.values()])).map((user) => [user.id, user]))
    for (const stream of some) {
      const user = sessions.has(stream.sessionId) && users.get(stream.ctx.user.id)
      if (user) stream.ctx.user = user
      if (!user || !(await stillAllowed(stream))) stream.end()
    }
  }
}
