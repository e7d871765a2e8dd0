import type { Context, User } from '@hagg/lib/context'
import { found, HttpError, InvalidInput } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import { Actions, defineForm, Field, Form, type FormState, field } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import { format } from '@hagg/lib/i18n'
import type { UserHandler } from '@hagg/lib/routing'
import { Card, NarrowPage, PostButton } from '../../layout/index.ts'
import { AccountRow, accountPaths } from '../account/index.ts'
import { credentialField, PasskeyScript } from './browser.tsx'
import { canHavePasskeys, checkNewPasskey, optionsToAdd } from './ceremony.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import type { Passkey } from './schema.ts'
import { requireRoom } from './store.ts'

const name = field.text({
  label: () => t('Name'),
  help: () => t('To tell it from your others, such as “Work laptop”.'),
  required: true,
  maxLength: 60,
  attributes: { autocomplete: 'off', autofocus: true },
})
const addForm = defineForm({ name, credential: credentialField })
const renameForm = defineForm({ name })

const needsHostName = (): string =>
  t(
    'Passkeys need a host name and HTTPS. An administrator gives the server its address with SERVER_BASE_URL.',
  )

export async function Section(ctx: Context<User>, { app, passkeys }: Deps): Promise<Html> {
  const usable = canHavePasskeys(app)
  return (
    <Card title={t('Passkeys')}>
      <p class="text-body-secondary mb-1">
        {usable ? t('Sign in with your fingerprint, face or PIN instead of your password.') : needsHostName()}
      </p>
      {(await passkeys.of(ctx.user.id)).map((passkey) => (
        <AccountRow icon="fingerprint" title={passkey.name} detail={history(passkey)}>
          <a
            class="btn btn-sm btn-outline-secondary"
            href={paths.edit(passkey)}
            aria-label={t('Edit {name}', passkey)}
          >
            {t('Edit')}
          </a>
        </AccountRow>
      ))}
      {usable && (
        <a class="btn btn-outline-secondary mt-2" href={paths.add()}>
          {t('Add a passkey')}
        </a>
      )}
    </Card>
  )
}

function history({ createdAt, usedAt }: Passkey): string {
  const used = usedAt ? t('Last used {when}', { when: format.relative(usedAt) }) : t('Never used')
  return `${t('Added {date}', { date: format.date(createdAt) })} · ${used}`
}

export const showAdd =
  (deps: Deps): UserHandler =>
  (ctx) => {
    if (!canHavePasskeys(deps.app)) throw new HttpError(404, needsHostName())
    return ctx.render(<Add deps={deps} form={addForm.fill()} />)
  }

export const sendAddOptions =
  (deps: Deps): UserHandler =>
  async (ctx) => {
    const existing = await deps.passkeys.of(ctx.user.id)
    requireRoom(existing)
    return ctx.json(await optionsToAdd(ctx, deps, existing))
  }

export const add =
  (deps: Deps): UserHandler =>
  async (ctx) => {
    const { db, passkeys, account, record } = deps
    const form = await addForm.bind(ctx)
    if (!form.valid) return ctx.render(<Add deps={deps} form={form} />, { status: 422 })
    const { name, credential } = form.data
    const passkey = await checkNewPasskey(ctx, deps, credential ?? '')
    try {
      if (!passkey) throw new InvalidInput('', t('The passkey could not be added. Try again.'))
      await db.transaction(async () => {
        await passkeys.add({ ...passkey, name, userId: ctx.user.id })
        await record({ action: 'passkey.add', subject: ctx.user.username, details: { name } })
        await account.notify(ctx.user, () => t('The passkey “{name}” was added.', { name }))
      })
    } catch (error) {
      return ctx.render(<Add deps={deps} form={form.rejectFor(error)} />, { status: 422 })
    }
    return done(ctx, t('The passkey “{name}” was added.', { name }))
  }

type OnePasskey = UserHandler<typeof paths.edit>

async function own({ passkeys }: Deps, ctx: Context<User, { id: number }>): Promise<Passkey> {
  return found((await passkeys.of(ctx.user.id)).find(({ id }) => id === ctx.params.id))
}

export const showEdit =
  (deps: Deps): OnePasskey =>
  async (ctx) => {
    const passkey = await own(deps, ctx)
    return ctx.render(<Edit passkey={passkey} form={renameForm.fill(passkey)} />)
  }

export const rename =
  (deps: Deps): OnePasskey =>
  async (ctx) => {
    const passkey = await own(deps, ctx)
    const form = await renameForm.bind(ctx)
    if (!form.valid) return ctx.render(<Edit passkey={passkey} form={form} />, { status: 422 })
    await deps.passkeys.rename(ctx.user.id, passkey.id, form.data.name)
    return done(ctx, t('The passkey was renamed.'))
  }

export const remove =
  ({ db, passkeys, account, record }: Deps): OnePasskey =>
  async (ctx) => {
    const news = await db.transaction(async () => {
      const name = found((await passkeys.remove(ctx.user.id, ctx.params.id))[0])
      const news = () => t('The passkey “{name}” was removed.', { name })
      await record({ action: 'passkey.remove', subject: ctx.user.username, details: { name } })
      await account.notify(ctx.user, news)
      return news()
    })
    return done(ctx, news)
  }

function done(ctx: Context, message: string): Promise<Response> {
  ctx.toast(message).success()
  return ctx.redirect(accountPaths.index())
}

function Add({ deps, form }: { deps: Deps; form: FormState<typeof addForm> }): Html {
  return (
    <NarrowPage
      title={t('Add a passkey')}
      lead={t('Your device or password manager will ask you to confirm.')}
    >
      <noscript>
        <p class="alert alert-warning">{t('Passkeys need JavaScript.')}</p>
      </noscript>
      <Form form={form} action={paths.add()}>
        <Field form={form} name="name" />
        <Field form={form} name="credential" />
        <Actions form={form} submit={t('Create passkey')} cancel={accountPaths.index()} />
        <PasskeyScript deps={deps} options={paths.addOptions()} />
      </Form>
    </NarrowPage>
  )
}

function Edit({ passkey, form }: { passkey: Passkey; form: FormState<typeof renameForm> }): Html {
  return (
    <NarrowPage title={passkey.name} lead={history(passkey)}>
      <Form form={form} action={paths.edit(passkey)} cancel={accountPaths.index()} />
      <div class="border-top mt-4 pt-4">
        <PostButton action={paths.remove(passkey)} class="btn btn-outline-danger">
          {t('Remove passkey')}
        </PostButton>
      </div>
    </NarrowPage>
  )
}
