import { capital } from '../../words.ts'
import { type Plan, type PlannedField, when } from '../plan.ts'

export function editPage({ names, refs, text }: Plan): string {
  const { stem, Stem, singular } = names
  const definition = refs.length ? `ReturnType<typeof ${stem}Form>` : `typeof ${stem}Form`
  return `import type { Context } from '@hagg/lib/context'
import { Form, type FormState } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import { Card, Page, PostButton } from '../../layout/index.ts'
import type { ${stem}Form } from './form.ts'
${text.imports}import { paths } from './paths.ts'

interface Props {
  ctx: Context
  form: FormState<${definition}>
  /** Missing for a new one. */
  id?: number
}

export function Edit${Stem}({ ctx, form, id }: Props): Html {
  return (
    <Page title={id ? ${text.value(`Edit ${singular}`, 'Eintrag bearbeiten')} : ${text.value(`New ${singular}`, 'Neuer Eintrag')}}>
      <div class="page-form">
        <Card>
          <Form form={form} action={id ? paths.edit({ id }) : paths.list()} cancel={paths.list()} />
        </Card>
        {id !== undefined && ctx.can('${names.slug}:delete') && (
          <details>
            <summary class="text-danger-emphasis mb-2">${text.child('Delete…', 'Löschen …')}</summary>
            <PostButton action={paths.delete({ id })} class="btn btn-danger">
              ${text.child(`Delete this ${singular} for good`, 'Diesen Eintrag endgültig löschen')}
            </PostButton>
          </details>
        )}
      </div>
    </Page>
  )
}
`
}

export function listPage(plan: Plan): string {
  const { names, title, listed, searched, text } = plan
  const { one, type, Stem, slug, plural, singular } = names
  // A phone has room for the name and one more column.
  const hidden = (at: number) => when(at > 0, 'd-none d-md-table-cell')
  const classes = (...all: (string | undefined)[]) =>
    when(all.some(Boolean), ` class="${all.filter(Boolean).join(' ')}"`)
  const header = (by: string, label: string, at = 0) =>
    `<SortHeader {...sorted} by="${by}" label=${label}${classes(hidden(at))} />`
  const headers = listed.map(({ name, label }, at) => header(name, text.attribute(label), at))
  const cells = listed.map(
    (field, at) => `<td${classes(hidden(at), field.kind.cell)}>{${shown(plan, field)}}</td>`,
  )
  const enums = listed.filter(({ values }) => values.length > 0).map(({ name }) => `${name}Options`)
  const name = title ? `${one}.${title.key}` : `\`#\${${one}.id}\``
  const none = [`No ${plural} yet.`, 'Es gibt noch keine Einträge.'] as const
  const noMatch =
    text.translated && searched.length
      ? text.message(`No ${singular} matches “{q}”.`, 'Kein Eintrag passt zu „{q}“.', '{ q }')
      : `\`No ${singular} matches “\${q}”.\``
  const count = text.translated
    ? `{${text.message(`{count, plural, one {# ${singular}} other {# ${plural}}}`, '{count, plural, one {# Eintrag} other {# Einträge}}', '{ count: page.total }')}}`
    : `{page.total} ${singular === plural ? plural : `{page.total === 1 ? '${singular}' : '${plural}'}`}`
  const empty = searched.length
    ? `<EmptyState icon={q ? 'search' : 'collection'}>{q ? ${noMatch} : ${text.value(...none)}}</EmptyState>`
    : `<EmptyState icon="collection">${text.child(...none)}</EmptyState>`

  return `import { Icon } from '@hagg/lib/assets'
import type { Context, User } from '@hagg/lib/context'
import type { Page as Paged } from '@hagg/lib/db'
import type { Html } from '@hagg/lib/html'
import { Partial } from '@hagg/lib/htmx'
${when(
  listed.some(({ kind }) => kind.show),
  "import { format } from '@hagg/lib/i18n'\n",
)}import { Pager, ${when(searched.length, 'SearchForm, ')}SortHeader } from '@hagg/lib/ui'
import { EmptyState, Page } from '../../layout/index.ts'
${when(enums.length, `import { ${enums} } from './form.ts'\n`)}${text.imports}import { paths } from './paths.ts'
import type { ${type}, ${Stem}Query } from './store.ts'

interface Props {
  ctx: Context<User, unknown, ${Stem}Query>
  page: Paged<${type}>
}

export function ${Stem}List({ ctx, page }: Props): Html {
  const { ${when(searched.length, 'q, ')}sort, dir } = ctx.query
  const list = { url: ctx.url, target: '${slug}-list' }
  const sorted = { ...list, sort, dir }
  const editable = ctx.mayVisit(paths.edit)
  const actions = ctx.mayVisit(paths.create) && (
    <a class="btn btn-primary" href={paths.create()}>
      <Icon name="plus-lg" /> ${text.child(`New ${singular}`)}
    </a>
  )
  return (
    <Page title=${text.attribute(capital(plural))} actions={actions}>
      ${searched.length ? `<SearchForm {...list} label=${text.attribute(`Search ${plural}`, 'Suchen')} />\n` : ''}<Partial id="${slug}-list" class="card">
        {page.total === 0 ? (
          ${empty}
        ) : (
          <div class="table-responsive">
            <table class="table">
              <thead>
                <tr>
                  ${[header(title?.name ?? 'id', text.attribute(title?.label ?? capital(singular))), ...headers].join('\n')}
                </tr>
              </thead>
              <tbody>
                {page.rows.map((${one}) => (
                  <Row ${one}={${one}} editable={editable} />
                ))}
              </tbody>
            </table>
          </div>
        )}
        <div class="card-footer list-foot">
          <span>${count}</span>
          <Pager {...list} page={page} />
        </div>
      </Partial>
    </Page>
  )
}

function Row({ ${one}, editable }: { ${one}: ${type}; editable: boolean }): Html {
  return (
    <tr>
      <th scope="row" class="fw-medium text-break">
        {editable ? <a href={paths.edit(${one})}>{${name}}</a> : ${name}}
      </th>
      ${cells.join('\n')}
    </tr>
  )
}
`
}

function shown({ names, text }: Plan, { name, key, type, kind, optional }: PlannedField): string {
  const value = `${names.one}.${key}`
  if (type === 'ref') return `${names.one}.${name}Name`
  if (type === 'boolean') return `${value} ? ${text.value('Yes', 'Ja')} : ${text.value('No', 'Nein')}`
  if (type === 'enum')
    return `${name}Options.find((option) => option.value === ${value})?.label${when(text.translated, '()')}`
  if (!kind.show) return value
  return `${when(optional, `${value} !== null && `)}${kind.show(value)}`
}
