import type { Totp } from '@hagg/lib/auth'
import type { User } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import type { Html } from '@hagg/lib/html'
import type { UserHandler } from '@hagg/lib/routing'
import { Secret } from '@hagg/lib/ui'
import { Card, NarrowPage, PostButton } from '../../layout/index.ts'
import { AccountRow, accountPaths } from '../account/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'

export async function Section(user: User, totp: Totp): Promise<Html> {
  const status = await totp.status(user.id)
  const button = 'btn btn-sm btn-outline-secondary'
  return (
    <Card title={t('Second step')}>
      <AccountRow
        icon={status ? 'shield-check' : 'shield'}
        title={t('Authenticator app')}
        detail={
          status
            ? t('On. Your password alone does not sign in.')
            : t('Off. With it, a stolen password is not enough.')
        }
      >
        <a class={button} href={status ? paths.disable() : paths.setup()}>
          {status ? t('Turn off…') : t('Set up')}
        </a>
      </AccountRow>
      {status && (
        <AccountRow
          icon="life-preserver"
          title={t('Recovery codes')}
          detail={t('{count, plural, one {# recovery code is left.} other {# recovery codes are left.}}', {
            count: status.recoveryCodes,
          })}
        >
          <a class={button} href={paths.recoveryCodes()}>
            {t('Get new codes…')}
          </a>
        </AccountRow>
      )}
    </Card>
  )
}

export const showRenew: UserHandler = (ctx) =>
  ctx.render(
    <Question
      title={t('Get new recovery codes?')}
      lead={t('The old ones stop working.')}
      action={paths.recoveryCodes()}
      answer={t('Get new codes')}
    />,
  )

export const renewRecoveryCodes =
  ({ db, totp, account, record }: Deps): UserHandler =>
  async (ctx) => {
    const codes = await db.transaction(async () => {
      const codes = await totp.renewRecoveryCodes(ctx.user.id)
      if (!codes) return undefined
      await record({ action: 'totp.renew', subject: ctx.user.username })
      await account.notify(ctx.user, () => t('Your recovery codes were replaced.'))
      return codes
    })
    return codes ? ctx.render(<RecoveryCodes codes={codes} />) : ctx.redirect(accountPaths.index())
  }

export const showDisable: UserHandler = (ctx) =>
  ctx.render(
    <Question
      title={t('Turn off the authenticator app?')}
      lead={t('Its codes and your recovery codes stop working.')}
      action={paths.disable()}
      answer={t('Turn off')}
    />,
  )

export const disable =
  ({ db, totp, account, record }: Deps): UserHandler =>
  async (ctx) => {
    await db.transaction(async () => {
      if (!(await totp.disable(ctx.user.id))) return
      await record({ action: 'totp.disable', subject: ctx.user.username })
      await account.notify(ctx.user, () => t('The authenticator app was turned off.'))
    })
    ctx.toast(t('The authenticator app was turned off.')).info()
    return ctx.redirect(accountPaths.index())
  }

export function RecoveryCodes({ codes }: { codes: readonly string[] }): Html {
  return (
    <NarrowPage
      title={t('Recovery codes')}
      lead={t(
        'Each signs you in once if you lose the app. Keep them somewhere safe: you will not see them again.',
      )}
    >
      <Secret id="recovery-codes" text={codes.join('\n')} fileName="recovery-codes.txt" />
      <a class="btn btn-primary" href={accountPaths.index()}>
        {t('I have saved them')}
      </a>
    </NarrowPage>
  )
}

function Question({ action, answer, ...head }: Record<'title' | 'lead' | 'action' | 'answer', string>): Html {
  return (
    <NarrowPage {...head}>
      <div class="d-flex flex-wrap gap-2">
        <PostButton action={action} class="btn btn-danger">
          {answer}
        </PostButton>
        <a class="btn btn-outline-secondary" href={accountPaths.index()}>
          {t('Cancel')}
        </a>
      </div>
    </NarrowPage>
  )
}
