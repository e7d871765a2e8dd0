import type { Context, User } from '@hagg/lib/context'
import { type Scratch, withScratch } from '@hagg/lib/db'
import { UserError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import { defineForm, Form, type FormState, field } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import { format } from '@hagg/lib/i18n'
import { hashToken } from '@hagg/lib/secrets'
import { Card, Page } from '../../layout/index.ts'
import { userPaths } from '../users/index.ts'
import { applyPlan } from './apply.ts'
import { limits, pack, unpack } from './carry.ts'
import { type Chosen, choices } from './columns.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import { type Plan, planImport } from './plan.ts'
import { Preview } from './preview.tsx'
import { readSheet, type Sheet } from './sheet.ts'

const uploadForm = defineForm({
  file: field.file({
    label: () => t('CSV file'),
    help: () =>
      t('Up to {size} and {rows, number} rows.', { size: format.fileSize(limits.bytes), rows: limits.rows }),
    required: true,
    maxSize: limits.bytes,
  }),
  update: field.checkbox({ label: () => t('Also change existing users') }),
})

const previewForm = defineForm(
  {
    sheet: field.hidden({ required: true }),
    map: field.list(),
    update: field.checkbox(),
    confirm: field.hidden(),
  },
  { limits: { multipartText: 2 * limits.bytes } },
)

const Upload = ({ form }: { form: FormState<typeof uploadForm> }): Html => (
  <Page
    title={t('Import users')}
    lead={t('From a spreadsheet, Google Workspace, Entra or Okta. You see a preview first.')}
  >
    <div class="page-form">
      <Card>
        <Form form={form} action={paths.import()} submit={t('Preview')} cancel={userPaths.list()} />
      </Card>
    </div>
  </Page>
)

export const showUpload = (ctx: Context): Promise<Response> => ctx.render(<Upload form={uploadForm.fill()} />)

export async function upload(ctx: Context<User>, deps: Deps): Promise<Response> {
  const form = await uploadForm.bind(ctx)
  if (!form.valid) return ctx.render(<Upload form={form} />, { status: 422 })
  const { file, update } = form.data
  return withScratch(async (scratch) => {
    const sheet = await sheetOrProblem(scratch, file)
    if (typeof sheet === 'string')
      return ctx.render(<Upload form={form.reject('file', sheet)} />, { status: 422 })
    const plan = await planImport(deps, scratch, sheet, { by: ctx.user, chosen: new Map(), update })
    return preview(ctx, { sheet, plan, update })
  })
}

/** Draws the preview again with other choices, or imports what it showed. */
export async function review(ctx: Context<User>, deps: Deps): Promise<Response> {
  const form = await previewForm.bind(ctx)
  if (!form.valid) return ctx.redirect(paths.import())
  const { map, update, confirm } = form.data
  const sheet = unpack(form.data.sheet)
  return withScratch(async (scratch) => {
    const plan = await planImport(deps, scratch, sheet, { by: ctx.user, chosen: chosenIn(map), update })
    if (!confirm) return preview(ctx, { sheet, plan, update })

    try {
      if (confirm !== fingerprintOf(plan))
        throw new UserError(t('Nothing was imported, since the preview has changed. Check it again.'))
      await applyPlan(deps, plan, ctx.user)
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      return preview(ctx, { sheet, plan, update, refusal: error.message })
    }
    const counts = { added: plan.added.length, changed: plan.changes.length }
    ctx.toast(t('The import is done: {added, number} new, {changed, number} changed.', counts)).success()
    return ctx.redirect(userPaths.list())
  })
}

function preview(ctx: Context, shown: { sheet: Sheet; plan: Plan; update: boolean; refusal?: string }) {
  const page = <Preview {...shown} packed={pack(shown.sheet)} fingerprint={fingerprintOf(shown.plan)} />
  return ctx.render(page, { status: shown.refusal ? 409 : 200 })
}

/** Stands for all that the plan would write. One that cannot be confirmed has none. */
function fingerprintOf({ added, changes, errors }: Plan): string | undefined {
  if (errors.lines > 0 || added.length + changes.length === 0) return undefined
  return hashToken(JSON.stringify([[...added], [...changes]]))
}

/** Each item is a column's place and a choice, such as `3=email`. */
function chosenIn(map: string[]): Chosen {
  return new Map(
    map.flatMap((item) => {
      const [at, wanted] = item.split('=')
      return choices.filter((choice) => choice === wanted).map((choice) => [Number(at), choice] as const)
    }),
  )
}

async function sheetOrProblem(scratch: Scratch, file: File): Promise<Sheet | string> {
  const { rows, columns } = limits
  try {
    // Rows of empty cells count here too, and spreadsheets write many.
    const sheet = await readSheet(scratch, await file.bytes(), { name: file.name, maxRows: 10 * rows })
    if (sheet.rows.length + sheet.slipped.length <= rows && sheet.headings.length <= columns) return sheet
    return t('Choose a file of at most {rows, number} rows and {columns, number} columns.', { rows, columns })
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    return t('Choose a CSV file with headings and at most {rows, number} rows. {reason}', {
      rows,
      reason: error.message,
    })
  }
}
