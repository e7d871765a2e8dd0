import { Icon, type IconName } from '@hagg/lib/assets'
import type { Context } from '@hagg/lib/context'
import { Cards } from '@hagg/lib/dashboard'
import type { Deps } from '@hagg/lib/features'
import { defineForm, Field, Form, field } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import { createLimiter } from '@hagg/lib/limits'
import { confirmAction, RecordForm, RouteLink, recordForm } from '@hagg/lib/records'
import type { UserHandler } from '@hagg/lib/routing'
import { EmptyState, NarrowPage, Page } from '../../layout/index.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { longest, roleLabel } from './rules.ts'
import { teamStore } from './store.ts'

type Tile = { label: string; url: string; icon?: IconName | undefined; note?: string }

const Tiles = ({ tiles }: { tiles: Tile[] }): Html => (
  <div class="card-grid team-cards">
    {tiles.map(({ label, url, icon, note }) => (
      <section class="card card-body">
        <h2>
          {icon && <Icon name={icon} />}
          <a class="stretched-link" href={url}>
            {label}
          </a>
        </h2>
        {note && <p class="text-body-secondary mt-1 mb-0">{note}</p>}
      </section>
    ))}
  </div>
)

export const listTeams =
  ({ teams }: Deps): UserHandler =>
  async (ctx) => {
    const tiles = (await teams.teamsOf(ctx.user)).map(({ name, slug, role }) => ({
      label: name,
      url: paths.home({ team: slug }),
      note: roleLabel(role),
    }))
    // With one team and no way to a second, there is nothing to choose.
    if (tiles[0] && tiles.length === 1 && !ctx.mayVisit(paths.create)) return ctx.redirect(tiles[0].url)
    const add = <RouteLink ctx={ctx} to={paths.create} icon="plus-lg" label={t('New team')} />
    const advice = ctx.mayVisit(paths.create)
      ? t('You are in no team yet. Create one, or ask someone to invite you to theirs.')
      : t('You are in no team yet. Ask someone to invite you to theirs, and open the link that you get.')
    return ctx.render(
      <Page title={t('Your teams')} actions={add}>
        {tiles.length > 0 ? (
          <Tiles tiles={tiles} />
        ) : (
          <div class="card">
            <EmptyState icon="diagram-3">{advice}</EmptyState>
          </div>
        )}
      </Page>,
    )
  }

export const showTeam =
  (deps: Deps): UserHandler =>
  (ctx) => {
    const shown = [paths.home(), paths.members()]
    const actions = [
      <RouteLink ctx={ctx} to={paths.rename} look="secondary" label={t('Rename')} />,
      <RouteLink ctx={ctx} to={paths.leave} look="secondary" label={t('Leave…')} />,
      <RouteLink ctx={ctx} to={paths.delete} look="danger" label={t('Delete…')} />,
    ]
    return ctx.render(
      <Page
        title={ctx.team.name}
        lead={t('Your role: {role}', { role: roleLabel(ctx.team.role) })}
        actions={actions}
      >
        <Cards ctx={ctx} deps={deps} on="team" />
        <Tiles tiles={deps.features.nav(ctx, ctx.team).filter(({ url }) => !shown.includes(url))} />
      </Page>,
    )
  }

const name = { maxLength: longest.name }
const slug = field.text({
  label: () => t('Short name'),
  help: () =>
    t('It stands in the addresses of the team, and cannot be changed. Leave it empty to take the name.'),
  maxLength: longest.slug,
  attributes: { autocapitalize: 'none', spellcheck: false },
})
const [createForm, renameForm] = [
  recordForm(teamStore, { name }, { extra: { slug } }),
  recordForm(teamStore, { name }),
]

function done(ctx: Context, message: string, url: string): Promise<Response> {
  ctx.toast(message).success()
  return ctx.redirect(url)
}

export function createTeam({ teams, limits }: Deps): UserHandler {
  const perUser = createLimiter(limits, { name: 'new team', limit: 30, window: 3600_000 })
  return async (ctx) => {
    const form = await createForm.create(ctx, teams.rows, async (_, data) => {
      await perUser.hit(String(ctx.user.id))
      return teams.create(data, ctx.user)
    })
    if (form.saved) return done(ctx, t('The team was created.'), paths.home({ team: form.row.slug }))
    return ctx.render(
      <Page title={t('New team')} lead={t('You will be its owner.')}>
        <RecordForm form={form} submit={t('Create team')} cancel={paths.list()} />
      </Page>,
      { status: form.status },
    )
  }
}

export const renameTeam =
  ({ teams }: Deps): UserHandler =>
  async (ctx) => {
    const form = await renameForm.edit(ctx, teams.rows, ctx.team, (changes) =>
      teams.rename(ctx.team, changes),
    )
    if (form.saved) return done(ctx, t('The team was renamed.'), paths.home())
    return ctx.render(
      <Page title={t('Rename the team')}>
        <RecordForm form={form} cancel={paths.home()} />
      </Page>,
      { status: form.status },
    )
  }

export const leaveTeam =
  ({ teams }: Deps): UserHandler =>
  (ctx) =>
    confirmAction(ctx, teams.rows, {
      Page,
      id: ctx.team,
      back: paths.list(),
      lock: 'teams',
      label: t('Leave the team'),
      confirm: t('What you have added stays with the team. To come back, you need a new invitation.'),
      danger: true,
      run: (team) => teams.remove(team, ctx.user.id, ctx.user),
      done: () => t('You have left “{team}”.', { team: ctx.team.name }),
    })

export const deleteTeam =
  ({ teams }: Deps): UserHandler =>
  async (ctx) => {
    const team = ctx.team.name
    const definition = defineForm({
      name: field.text({
        label: t('Type {team} to confirm', { team }),
        required: true,
        check: (typed) => typed.normalize('NFC') !== team && t('That is not the name of the team.'),
        attributes: { autocomplete: 'off', spellcheck: false },
      }),
    })
    const sent = ctx.request.method === 'POST' ? await definition.bind(ctx) : undefined
    let form = sent ?? definition.fill()
    if (sent?.valid) {
      try {
        await teams.delete(ctx.team)
        return await done(ctx, t('“{team}” was deleted.', { team }), paths.list())
      } catch (error) {
        form = sent.rejectFor(error)
      }
    }
    return ctx.render(
      <NarrowPage
        title={t('Delete the team')}
        lead={t('All its entries and files will be gone for good, for every member.')}
      >
        <Form form={form} action={paths.delete()}>
          <Field form={form} name="name" />
          <div class="d-flex flex-wrap gap-2">
            <button type="submit" class="btn btn-danger">
              {t('Delete the team')}
            </button>
            <a class="btn btn-outline-secondary" href={paths.home()}>
              {t('Cancel')}
            </a>
          </div>
        </Form>
      </NarrowPage>,
      { status: sent ? 422 : 200 },
    )
  }
