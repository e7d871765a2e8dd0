import { expect, test } from 'vitest'
import { entriesOf, post, tagsOf } from '../../../../fixtures/form-browser.ts'
import { withScope } from '../../../base/scope.ts'
import { renderHtml } from '../../../view/html/index.ts'
import { CsrfInput, defineForm, Errors, Field, Form, field, Help, Input, Label, themes } from '../index.ts'

const account = defineForm({
  userName: field.text({
    required: true,
    maxLength: 8,
    pattern: /[a-z]+/,
    help: 'Short.',
    before: '@',
    attributes: { class: 'wide', autocomplete: 'username' },
  }),
  password: field.password({ label: () => 'Secret' }),
  plan: field.select({
    initial: 'b',
    choices: [{ value: 'a', label: 'A', group: 'Paid', disabled: true }, 'b'],
  }),
  next: field.hidden({ maxLength: 3 }),
})
const where = async (markup, name: string, value: string) =>
  (await tagsOf(markup)).find((tag) => tag.attributes[name] === value)

test('a control carries its constraints, and is tied to its label, help and errors', async () => {
  const markup = <Form form={await account.bind({ userName: '"><b>' })} />
  const { attributes } = await where(markup, 'name', 'userName')
  expect(attributes).toMatchObject({
    required: '',
    maxlength: '8',
    pattern: '[a-z]+',
    autocomplete: 'username',
    class: 'form-control is-invalid wide',
    value: '"><b>',
    'aria-invalid': 'true',
  })
  expect((await where(markup, 'for', attributes.id)).text).toBe('User name')
  const described = attributes['aria-describedby']
    .split(' ')
    .map(async (id) => (await where(markup, 'id', id)).text)
  expect(await Promise.all(described)).toEqual(['@', 'Short.', 'This is not in the expected format.'])
})

test('the summary takes the focus and has every error, also those of hidden fields', async () => {
  const form = (await account.bind({ next: 'long' })).reject('<i>Closed.</i>')
  const summary = await where(<Form form={form} />, 'role', 'alert')
  expect(summary.attributes).toMatchObject({ autofocus: '', tabindex: '-1' })
  expect(summary.text).toMatch(/^<i>Closed.<\/i>.*User name: Fill in.*Next: Use at most 3/)
  const links = summary.inside.filter(({ tag }) => tag === 'a').map((link) => link.attributes.href)
  expect(links).toEqual([`#${(await where(<Form form={form} />, 'name', 'userName')).attributes.id}`])
  expect(await where(<Form form={account.fill()} />, 'role', 'alert')).toBeUndefined()
})

test('a password is never drawn, nor handed to a widget', async () => {
  const custom = defineForm({
    password: field.password({
      widget: ({ attributes, value, values }) => <input {...attributes} value={value + values} />,
    }),
  })
  for (const form of [account, custom]) {
    for (const state of [await form.bind({ password: 'hunter2' }), form.fill({ password: 'hunter2' })]) {
      expect(await renderHtml(<Form form={state} />)).not.toContain('hunter2')
    }
  }
})

test('an initial value shows until there is another, or a blank', async () => {
  const planOf = async (form) => new Map(entriesOf(await tagsOf(<Form form={form} />))).get('plan')
  expect(
    await Promise.all([account.fill(), account.fill({ plan: null }), await account.bind({})].map(planOf)),
  ).toEqual(['b', '', ''])
  expect((await where(<Form form={account.fill()} />, 'label', 'Paid')).inside[0].attributes).toEqual({
    value: 'a',
    disabled: '',
  })
})

test('parts can be laid out by hand', async () => {
  const props = { form: await account.bind({}), name: 'userName' }
  const tags = await tagsOf(
    <Form form={props.form} hx-post="/a" submit="Go" cancel="/back">
      <Label {...props} />
      <Input {...props} />
      <Help {...props} />
      <Errors {...props} />
      <Field {...props} name="password" />
    </Form>,
  )
  expect(tags[0].attributes).toMatchObject({ method: 'post', 'hx-post': '/a' })
  expect(tags[0].text).toMatch(/User name@Short.Fill in this field.SecretoptionalShow passwordGoCancel$/)
  expect(() => <Field {...props} name="nope" />).toThrow('"nope"')
})

test('two forms with a field of the same name have different ids', async () => {
  const forms = [
    account,
    defineForm({ password: field.password() }),
    defineForm({ password: field.password() }, { id: 'again' }),
  ]
  const ids = (await tagsOf(forms.map((form) => <Form form={form.fill()} />))).flatMap(
    (tag) => tag.attributes.id ?? [],
  )
  expect(ids).toEqual([...new Set(ids)])
})

test('the CSRF token comes first in a POST form, and never in a GET form or when tokens are off', async () => {
  const first = async (method?: 'get') =>
    entriesOf(await tagsOf(<Form form={account.fill()} method={method} />))[0]
  await withScope({ csrfToken: () => 'token' }, async () => {
    expect(await first()).toEqual(['_csrf', 'token'])
    expect(
      (await where(<Form form={account.fill()} method={undefined} />, 'data-form', 'true')).attributes.method,
    ).toBe('post')
    expect(await first('get')).toEqual(['userName', ''])
  })
  expect(await renderHtml(<CsrfInput />)).toBe('')
})

test('the theme comes from the form, or else from the scope', async () => {
  const draw = (theme?: object) =>
    withScope({ formTheme: themes.tailwind }, () =>
      renderHtml(<Form form={defineForm({ a: field.text() }, { theme }).fill()} />),
    )
  expect(await draw()).toContain('rounded-md')
  expect(await draw(themes.plain)).not.toContain('class=')
})

test('a file field anywhere makes the form multipart', async () => {
  const form = defineForm({ rows: field.rows({ file: field.file() }) })
  expect((await tagsOf(<Form form={form.fill()} />))[0].attributes.enctype).toBe('multipart/form-data')
})

test('row buttons add and remove rows, keep the input and show no errors', async () => {
  const form = defineForm({
    title: field.text({ required: true }),
    rows: field.rows({ n: field.integer({ initial: 1 }) }, { minItems: 1, maxItems: 3 }),
  })
  async function press(intent: string, body: string) {
    const state = await form.bind(post(`${body}&_intent=${intent}`))
    const tags = await tagsOf(<Form form={state} />)
    expect(state.errors).toEqual({})
    return {
      values: entriesOf(tags)
        .filter(([name]) => name.endsWith('.n'))
        .join(' '),
      buttons: tags.filter((tag) => tag.attributes.name === '_intent').map((tag) => tag.attributes.value),
      focus: tags.find((tag) => 'autofocus' in tag.attributes)?.attributes.name,
    }
  }
  expect(await press('add:rows', 'rows.0.n=x&rows.1.n=8')).toEqual({
    values: 'rows.0.n,x rows.1.n,8 rows.2.n,1',
    buttons: ['remove:rows.0', 'remove:rows.1', 'remove:rows.2'],
    focus: 'rows.2.n',
  })
  expect(await press('remove:rows.0', 'rows.0.n=x&rows.1.n=8')).toEqual({
    values: 'rows.0.n,8',
    buttons: ['add:rows'],
    focus: '_intent',
  })
  expect((await press('add:rows', 'rows.0.n=1&rows.1.n=2&rows.2.n=3')).values).not.toContain('rows.3')
})
