import { defineForm, Form, type FormState, field } from '@hagg/lib/forms'
import { Partial } from '@hagg/lib/htmx'
import { path } from '@hagg/lib/routing'
import { Card, logoOf } from '../../layout/index.ts'
import { Demo, type Pattern } from './gallery.tsx'
import { JsonCard } from './json-table.tsx'
import { t } from './messages.ts'
import { continents, countries } from './places.ts'

const page = path('/patterns/fields')
const maxSize = 100_000
const fruit = [
  { value: 'apples', label: () => t('Apples') },
  { value: 'pears', label: () => t('Pears') },
  { value: 'plums', label: () => t('Plums') },
] as const
const sizes = [
  { value: 1, label: () => t('Small') },
  { value: 2, label: () => t('Large') },
  { value: 3, label: () => t('Sold out'), disabled: true },
] as const
const countryChoices = () =>
  continents().flatMap((continent) =>
    countries(continent.code).map(({ code, name }) => ({ value: code, label: name, group: continent.name })),
  )

const formWith = (logo: () => string) =>
  defineForm({
    text: field.text({
      label: () => t('Text'),
      help: () => t('The only required field.'),
      required: true,
      maxLength: 60,
    }),
    password: field.password({
      label: () => t('Password'),
      minLength: 8,
      attributes: { autocomplete: 'new-password' },
    }),
    email: field.email({ label: () => t('Email') }),
    tel: field.tel({ label: () => t('Phone') }),
    url: field.url({ label: () => t('Website'), placeholder: 'https://example.com' }),
    search: field.search({ label: () => t('Search') }),
    textarea: field.textarea({ label: () => t('Long text'), maxLength: 500 }),
    hidden: field.hidden({ initial: 'unseen' }),
    integer: field.integer({ label: () => t('Whole number'), min: 0, max: 100 }),
    number: field.number({ label: () => t('Decimal number'), after: 'kg' }),
    range: field.range({ label: () => t('Range'), min: 0, max: 10, initial: 5 }),
    color: field.color({ label: () => t('Colour'), initial: '#4f46e5' }),
    date: field.date({ label: () => t('Date') }),
    time: field.time({ label: () => t('Time') }),
    dateTime: field.dateTime({ label: () => t('Date and time') }),
    week: field.week({ label: () => t('Week') }),
    month: field.month({ label: () => t('Month') }),
    checkbox: field.checkbox({ label: () => t('Tick box') }),
    radio: field.radio({ label: () => t('Size'), choices: sizes }),
    select: field.select({ label: () => t('Country'), choices: countryChoices }),
    multiSelect: field.multiSelect({ label: () => t('Several from a list'), choices: fruit }),
    checkboxes: field.checkboxes({ label: () => t('Several tick boxes'), choices: fruit }),
    file: field.file({ label: () => t('File'), maxSize }),
    files: field.files({ label: () => t('Several files'), maxSize, maxItems: 3 }),
    group: field.group(
      { street: field.text({ label: () => t('Street') }), city: field.text({ label: () => t('City') }) },
      { label: () => t('Address') },
    ),
    rows: field.rows(
      { item: field.text({ label: () => t('Item') }), count: field.integer({ label: () => t('Count') }) },
      { label: () => t('Rows'), maxItems: 5, class: 'mb-3' },
    ),
    image: field.image({
      label: () => t('Send with an image'),
      src: logo,
      attributes: { width: 40, height: 40, class: 'd-block mb-3' },
    }),
  })

/** The data as JSON, with a file as its name and size, and without the password. */
function printable(data: object): unknown {
  const replace = (key: string, value: unknown): unknown => {
    if (value instanceof File) return { name: value.name, size: value.size }
    return key === 'password' && value ? '••••••••' : value
  }
  return JSON.parse(JSON.stringify(data, replace))
}

function Fields({ form, received }: { form: FormState<ReturnType<typeof formWith>>; received?: object }) {
  return (
    <Demo of={allFields}>
      <Partial id="fields" class="page-form">
        {received && [
          <h2 class="mb-0" tabindex={-1} autofocus>
            {t('What the handler received')}
          </h2>,
          <JsonCard value={printable(received)} label={t('Result')} />,
        ]}
        <Card>
          <Form form={form} action={page()} hx-post={page()} hx-target="#fields" submit={t('Send')} live />
        </Card>
      </Partial>
    </Demo>
  )
}

export const allFields: Pattern = {
  title: () => t('Every field'),
  lead: () => t('One definition gives the types, the checks and the markup. Nothing is stored.'),
  icon: 'ui-checks',
  path: page,
  routes(route, deps) {
    const definition = formWith(logoOf(deps))
    route.get(page, (ctx) => ctx.render(<Fields form={definition.fill()} />))
    route.post(page, async (ctx) => {
      const form = await definition.bind(ctx)
      if (!form.valid) return ctx.render(<Fields form={form} />, { status: 422 })
      return ctx.render(<Fields form={definition.fill(form.data)} received={form.data} />)
    })
  },
}
