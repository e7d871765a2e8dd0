import { defineForm, Form, type FormState, field } from '@hagg/lib/forms'
import { Partial } from '@hagg/lib/htmx'
import { path } from '@hagg/lib/routing'
import { Card } from '../../layout/index.ts'
import { Demo, type Pattern } from './gallery.tsx'
import { JsonCard } from './json-table.tsx'
import { t } from './messages.ts'

const page = path('/patterns/json')
const sample = {
  order: 1042,
  paid: true,
  note: null,
  lines: [
    { item: 'Apples', kg: 1.5 },
    { item: 'Pears', kg: 2, organic: true },
  ],
}

/** Numbers stay as they were written: a long id would otherwise be shown rounded. */
const parse = (text: string): unknown =>
  JSON.parse(text, (_, value, { source }) =>
    typeof value === 'number' && source ? JSON.rawJSON(source) : value,
  )

function faultIn(text: string): string | undefined {
  try {
    JSON.parse(text)
    return undefined
  } catch (error) {
    return t('This is not JSON: {reason}', { reason: error instanceof Error ? error.message : '' })
  }
}

const jsonForm = defineForm({
  json: field.textarea({
    label: 'JSON',
    required: true,
    maxLength: 4000,
    check: faultIn,
    attributes: { rows: 8, spellcheck: false },
  }),
})

function Viewer({ form, value }: { form: FormState<typeof jsonForm>; value?: unknown }) {
  return (
    <Demo of={jsonView}>
      <Partial id="viewer" class="page-form">
        <Card>
          <Form form={form} action={page()} hx-post={page()} hx-target="#viewer" submit={t('Show')} />
        </Card>
        {value !== undefined && <JsonCard value={value} label={t('Result')} />}
      </Partial>
    </Demo>
  )
}

export const jsonView: Pattern = {
  title: () => t('JSON as a table'),
  lead: () => t('Any value, nested or not, in a form that people can read.'),
  icon: 'table',
  path: page,
  routes(route) {
    route.get(page, (ctx) =>
      ctx.render(<Viewer form={jsonForm.fill({ json: JSON.stringify(sample, null, 2) })} value={sample} />),
    )
    route.post(page, async (ctx) => {
      const form = await jsonForm.bind(ctx)
      if (!form.valid) return ctx.render(<Viewer form={form} />, { status: 422 })
      return ctx.render(<Viewer form={form} value={parse(form.data.json)} />)
    })
  },
}
