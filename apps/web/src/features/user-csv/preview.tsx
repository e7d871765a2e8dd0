import { CsrfInput } from '@hagg/lib/forms'
import type { Child, Html } from '@hagg/lib/html'
import { format } from '@hagg/lib/i18n'
import { printable } from '@hagg/lib/text'
import { Card, Page } from '../../layout/index.ts'
import { ColumnChoices, labels } from './column-choices.tsx'
import { t } from './messages.ts'
import { type Notes, placeOf } from './notes.ts'
import { paths } from './paths.ts'
import { type Change, type Plan, type Step, tally } from './plan.ts'
import { fields, type Values } from './rows.ts'
import type { Sheet } from './sheet.ts'

interface Props {
  sheet: Sheet
  packed: string
  plan: Plan
  update: boolean
  /** Without one there is nothing to confirm. */
  fingerprint: string | undefined
  /** Why confirming has failed. */
  refusal?: string
}

const rowsShown = 25

const labelOf = (field: keyof Values): string => labels[field === 'disabled' ? 'status' : field]()

export function Preview({ sheet, packed, plan, update, fingerprint, refusal }: Props): Html {
  const { added, changes, unchanged, errors, warnings } = plan
  const totals = tally(plan).map(({ field, count }) => `${labelOf(field)}: ${format.number(count)}`)
  const counts = { added: added.length, changed: changes.length, unchanged }
  return (
    <Page title={t('Preview of the import')} lead={t('Nothing is saved until you confirm.')}>
      <form
        method="post"
        action={paths.preview()}
        enctype="multipart/form-data"
        class="vstack gap-3"
        data-form
      >
        <CsrfInput />
        <input type="hidden" name="sheet" value={packed} />
        {refusal && <Alert look="danger">{refusal}</Alert>}
        <NoteList notes={errors} look="danger" title={t('Mend the file or the choices below first.')} />
        <NoteList notes={warnings} look="warning" title={t('Worth a look')} />
        <Card title={t('Columns')}>
          <ColumnChoices columns={plan.columns} sheet={sheet} />
          <div class="form-check my-3">
            <input id="update" class="form-check-input" type="checkbox" name="update" checked={update} />
            <label for="update" class="form-check-label">
              {t('Also change existing users')}
            </label>
          </div>
          <button type="submit" class="btn btn-outline-secondary">
            {t('Preview again')}
          </button>
        </Card>
        {plan.settled && (
          <Card
            title={t('{added, number} new, {changed, number} changed, {unchanged, number} unchanged', counts)}
          >
            <Steps steps={changes} label={`${t('Changed users')} (${totals.join(', ')})`} />
            <Steps steps={added} label={t('New users')} />
          </Card>
        )}
        <div class="d-flex flex-wrap gap-2">
          {fingerprint && (
            <button type="submit" name="confirm" value={fingerprint} class="btn btn-primary">
              {t('Confirm import')}
            </button>
          )}
          <a class="btn btn-link" href={paths.import()}>
            {t('Choose another file')}
          </a>
        </div>
      </form>
    </Page>
  )
}

const Alert = ({ look, children }: { look: string; children: Child }): Html => (
  <div class={`alert alert-${look} mb-0 text-break`} role="alert">
    {children}
  </div>
)

const NoteList = ({ notes, look, title }: { notes: Notes; look: string; title: string }): Child =>
  notes.lines > 0 && (
    <Alert look={look}>
      <strong>{title}</strong>
      <ul class="mb-0 mt-1 ps-3">
        {notes.list().map((note) => (
          <li>
            {printable(`${placeOf(note)}: ${note.message}`)}
            {note.flags === '--update' && ` ${t('Tick “Also change existing users”.')}`}
          </li>
        ))}
      </ul>
    </Alert>
  )

function Steps({ steps, label }: { steps: Plan['added' | 'changes']; label: string }): Child {
  if (steps.length === 0) return undefined
  return (
    <>
      <h3 class="h6 mt-3 text-body-secondary">
        {label}
        {steps.length > rowsShown && `, ${t('the first {count}', { count: rowsShown })}`}
      </h3>
      <section class="table-responsive position-relative" tabindex="0" aria-label={label}>
        <table class="table text-nowrap">
          <thead>
            <tr>
              <th scope="col">{labels.username()}</th>
              {fields.map((field) => (
                <th scope="col">{labelOf(field)}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {Iterator.from(steps)
              .take(rowsShown)
              .toArray()
              .map((step) => (
                <tr>
                  <th scope="row" class="fw-medium">
                    {step.user.username}
                  </th>
                  {fields.map((field) => (
                    <td>{cellOf(step, field)}</td>
                  ))}
                </tr>
              ))}
          </tbody>
        </table>
      </section>
    </>
  )
}

function cellOf(step: Step | Change, field: keyof Values): Child {
  if (!('before' in step)) return textOf(step.user, field)
  const [before, after] = [textOf(step.before, field), textOf(step.user, field)]
  if (!step.changed.includes(field)) return before
  return [
    before && <del class="d-block text-body-secondary">{before}</del>,
    <ins class="fw-semibold text-decoration-none">{after || t('(removed)')}</ins>,
  ]
}

function textOf(user: Values, field: keyof Values): string {
  if (field === 'disabled') return user.disabled ? t('Disabled') : t('Active')
  return field === 'roles' ? user.roles.join(', ') : (user[field] ?? '')
}
