import type { ApiToken } from '@hagg/lib/api'
import type { Context, User } from '@hagg/lib/context'
import { found } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import { defineForm, Form, type FormState, field } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import { format } from '@hagg/lib/i18n'
import type { UserHandler } from '@hagg/lib/routing'
import { Secret } from '@hagg/lib/ui'
import { Card, NarrowPage, PostButton } from '../../layout/index.ts'
import { AccountRow, accountPaths } from '../account/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { longestName } from './service.ts'

const day = 24 * 3_600_000

export async function Section(ctx: Context<User>, { api }: Deps): Promise<Html> {
  return (
    <Card title={t('API tokens')}>
      <p class="text-body-secondary mb-1">
        {t('With a token, a script or an app can act as you.')}{' '}
        <a href={paths.reference()}>{t('API reference')}</a>
      </p>
      {(await api.tokens.list(ctx.user.id)).map((token) => (
        <AccountRow icon="braces" title={token.name} detail={<Facts token={token} />}>
          <PostButton
            action={paths.revoke(token)}
            class="btn btn-sm btn-outline-danger"
            aria-label={t('Revoke {name}', { name: token.name })}
          >
            {t('Revoke')}
          </PostButton>
        </AccountRow>
      ))}
      <a class="btn btn-outline-secondary mt-2" href={paths.create()}>
        {t('Create a token')}
      </a>
    </Card>
  )
}

function Facts({ token: { start, scopes, expiresAt, usedAt } }: { token: ApiToken }): Html {
  const date = format.date(expiresAt)
  return (
    <>
      <span class="font-monospace">{start}…</span> ·{' '}
      {scopes.includes('*') ? t('All that you may do') : scopes.join(', ')}
      <br />
      {expiresAt > new Date() ? (
        t('Expires {date}', { date })
      ) : (
        <strong>{t('Expired {date}', { date })}</strong>
      )}{' '}
      · {usedAt ? t('Last used {when}', { when: format.relative(usedAt) }) : t('Never used')}
    </>
  )
}

/** It offers what the user may do now, and what a role in any team may allow. */
function tokenForm({ api }: Deps, ctx: Context<User>) {
  const { permissions, teamPermissions } = api.permissions()
  const scopes = [...new Set([...permissions.filter((one) => ctx.can(one)), ...teamPermissions])].sort()
  return defineForm({
    name: field.text({
      label: () => t('Name'),
      help: () => t('What it is for, such as “Nightly export”.'),
      required: true,
      maxLength: longestName,
      attributes: { autocomplete: 'off', autofocus: true },
    }),
    scopes: field.checkboxes({
      label: () => t('What it may do'),
      required: true,
      choices: [...scopes, { value: '*', label: () => t('All that you may do') }],
    }),
    days: field.select({
      label: () => t('Expires after'),
      required: true,
      initial: 90,
      choices: [7, 30, 90, 365].map((days) => ({ value: days, label: () => t('{days} days', { days }) })),
    }),
  })
}

export const createToken =
  (deps: Deps): UserHandler =>
  async (ctx) => {
    const definition = tokenForm(deps, ctx)
    if (ctx.request.method !== 'POST') return ctx.render(<Create form={definition.fill()} />)
    const form = await definition.bind(ctx)
    if (!form.valid) return ctx.render(<Create form={form} />, { status: 422 })
    try {
      const { secret } = await deps.api.issue(ctx.user, { ...form.data, lifetime: form.data.days * day })
      return ctx.render(<Created secret={secret} />)
    } catch (error) {
      return ctx.render(<Create form={form.rejectFor(error)} />, { status: 422 })
    }
  }

export const revokeToken =
  ({ api }: Deps): UserHandler<typeof paths.revoke> =>
  async (ctx) => {
    const { name } = found(await api.revoke(ctx.params.id, ctx.user))
    ctx.toast(t('The API token “{name}” was revoked.', { name })).success()
    return ctx.redirect(accountPaths.index())
  }

function Create({ form }: { form: FormState<ReturnType<typeof tokenForm>> }): Html {
  return (
    <NarrowPage title={t('Create a token')} lead={t('It can never do more than you can at that moment.')}>
      <Form form={form} action={paths.create()} submit={t('Create token')} cancel={accountPaths.index()} />
    </NarrowPage>
  )
}

function Created({ secret }: { secret: string }): Html {
  return (
    <NarrowPage title={t('Your new token')} lead={t('Keep it like a password. You will not see it again.')}>
      <Secret id="new-token" text={secret} fileName="api-token.txt" />
      <a class="btn btn-primary" href={accountPaths.index()}>
        {t('I have saved it')}
      </a>
    </NarrowPage>
  )
}
