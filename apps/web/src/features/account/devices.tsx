import type { Context, User } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import type { Html } from '@hagg/lib/html'
import { format } from '@hagg/lib/i18n'
import type { UserHandler } from '@hagg/lib/routing'
import { sessionValue } from '@hagg/lib/session'
import { Card, PostButton } from '../../layout/index.ts'
import { t } from './messages.ts'
import { AccountRow } from './parts.tsx'
import { paths } from './paths.ts'

const mostShown = 20

// Each user agent also names those that it descends from, so the first match counts.
const browsers = {
  Edge: /Edg/,
  Opera: /OPR\//,
  Firefox: /Firefox|FxiOS/,
  Chrome: /Chrome|CriOS/,
  Safari: /Safari/,
}
const systems = {
  iOS: /iPhone|iPad/,
  Android: /Android/,
  Windows: /Windows/,
  macOS: /Mac OS/,
  ChromeOS: /CrOS/,
  Linux: /Linux/,
}

function deviceName(agent: string): string {
  const [browser, system] = [browsers, systems].map(
    (names) => Object.entries(names).find(([, pattern]) => pattern.test(agent))?.[0],
  )
  if (browser && system) return t('{browser} on {system}', { browser, system })
  return browser ?? system ?? t('Unknown device')
}

export async function Devices(ctx: Context<User>, { sessions }: Deps): Promise<Html> {
  const isCurrent = ({ id }: { id: string }): boolean => id === ctx.session.id
  const all = (await sessions.listFor(ctx.user.id)).sort(
    (a, b) => Number(isCurrent(b)) - Number(isCurrent(a)),
  )
  return (
    <Card title={t('Devices')}>
      {all.slice(0, mostShown).map((record) => {
        const { ip, agent = '' } = sessionValue(record, 'signedInFrom') ?? {}
        const when = isCurrent(record)
          ? t('This device')
          : t('Last used {when}', { when: format.relative(record.seenAt) })
        return (
          <AccountRow
            icon={/Mobi/.test(agent) ? 'phone' : 'laptop'}
            title={deviceName(agent)}
            detail={[when, ip].filter(Boolean).join(' · ')}
          >
            {!isCurrent(record) && (
              <PostButton action={paths.signOutDevice(record)} class="btn btn-sm btn-outline-secondary">
                {t('End session')}
              </PostButton>
            )}
          </AccountRow>
        )
      })}
      {all.length > 1 && (
        <div class="mt-2">
          <PostButton action={paths.signOutDevice()}>
            {t('{count, plural, one {End the other session} other {End all # other sessions}}', {
              count: all.length - 1,
            })}
          </PostButton>
        </div>
      )}
    </Card>
  )
}

/** Ends the session that the query names, or else all but this one. */
export const signOutDevices =
  ({ db, sessions, record }: Deps): UserHandler<typeof paths.signOutDevice> =>
  async (ctx) => {
    const { id = '' } = ctx.query
    const count = await db.transaction(async () => {
      const isOwn = id && (await sessions.store.get(id))?.userId === ctx.user.id
      const ended = id
        ? Number(Boolean(isOwn && (await sessions.store.delete(id))))
        : await sessions.endFor(ctx.user.id, ctx.session.id)
      if (ended > 0)
        await record({ action: 'sign-out', subject: ctx.user.username, details: { sessions: ended } })
      return ended
    })
    ctx
      .toast(
        t(
          '{count, plural, =0 {That session had ended already.} one {The session was ended.} other {# sessions were ended.}}',
          { count },
        ),
      )
      .success()
    return ctx.redirect(paths.index())
  }
