import { expect, test } from 'vitest'
import { z } from 'zod'
import { post, tagsOf } from '../../../../fixtures/form-browser.ts'
import { withScope } from '../../../base/scope.ts'
import { column, table } from '../../../data/db/index.ts'
import { defineForm, Form, field, fieldsFromTable, formFromSchema } from '../index.ts'

async function controlsOf(form) {
  const tags = await tagsOf(<Form form={form.fill()} />)
  return Object.fromEntries(tags.map(({ tag, attributes }) => [attributes.name, { tag, ...attributes }]))
}

const schema = z
  .object({
    name: z
      .string()
      .min(2)
      .max(5)
      .transform((name) => name.toUpperCase()),
    bio: z.string().optional(),
    email: z.email().nullable(),
    count: z.int().positive().default(3),
    price: z.number().positive().optional(),
    at: z.date().optional(),
    opens: z.iso.time().optional(),
    size: z.union([z.literal(1), z.literal(2)]).optional(),
    public: z.boolean(),
    tags: z.array(z.enum(['a', 'b'])),
    home: z.object({ city: z.string().optional() }),
    items: z.array(z.object({ day: z.iso.date() })).max(2),
  })
  .refine(({ name }) => name !== 'ROOT', { path: ['name'], error: 'Reserved.' })
const fromSchema = formFromSchema(schema, { bio: field.textarea(), name: { placeholder: 'Ann' } })

test('a zod object gives controls with its constraints', async () => {
  const controls = await controlsOf(fromSchema)
  expect(controls).toMatchObject({
    name: { type: 'text', required: '', minlength: '2', maxlength: '5', placeholder: 'Ann' },
    bio: { tag: 'textarea' },
    email: { type: 'text', inputmode: 'email' },
    count: { type: 'text', inputmode: 'numeric', value: '3' },
    at: { type: 'datetime-local' },
    opens: { type: 'time' },
    size: { tag: 'select' },
    'home.city': { type: 'text' },
  })
  expect([controls.email.required, controls.public.required, controls.count.max]).toEqual([
    undefined,
    undefined,
    undefined,
  ])
})

test('the data is the output of the schema, with its defaults and its kind of blank', async () => {
  const { data } = await fromSchema.bind(
    post('name=ann&bio=&email=&count=&size=2&tags=b&items.0.day=2026-03-05'),
  )
  expect(data).toEqual({
    name: 'ANN',
    email: null,
    count: 3,
    size: 2,
    public: false,
    tags: ['b'],
    home: {},
    items: [{ day: '2026-03-05' }],
  })
})

test("the schema's own rules apply, in the user's language", async () => {
  expect((await fromSchema.bind({ name: 'root' })).errors).toEqual({ name: ['Reserved.'] })
  const { errors } = await withScope({ locale: 'de-AT' }, () => fromSchema.bind({ name: 'ann', price: '0' }))
  expect(errors.price[0]).toContain('Zu klein')
})

const posts = table('posts', {
  id: column.id(),
  title: column.text().notNull(),
  body: column.text().notNull().default(''),
  state: column.enum(['draft', 'live']).notNull().default('draft'),
  pinned: column.boolean().notNull(),
  views: column.bigint(),
  due: column.date(),
  authorId: column.integer().notNull(),
  settings: column.json().notNull().default({ tags: [] }),
  price: column.decimal(3).notNull().default('1.5'),
  photo: column.bytes(),
})

test('a table gives fields for the listed columns alone', async () => {
  const authorId = { choices: async () => [{ value: 7, label: 'Ann' }] }
  const form = defineForm(
    fieldsFromTable(posts, {
      title: { maxLength: 9 },
      body: true,
      state: true,
      pinned: true,
      views: true,
      due: true,
      authorId,
    }),
  )
  expect(await controlsOf(form)).toMatchObject({
    title: { required: '', maxlength: '9' },
    due: { type: 'date' },
    authorId: { tag: 'select' },
  })
  expect((await form.bind(post('id=1&title=a&views=9007199254740993&authorId=7'))).data).toEqual({
    title: 'a',
    body: '',
    state: 'draft',
    pinned: false,
    views: 9007199254740993n,
    due: null,
    authorId: 7,
  })
  expect(Object.keys((await form.bind(post('state=x&views=9999999999999999999&authorId=8'))).errors)).toEqual(
    ['title', 'state', 'views', 'authorId'],
  )
})

test('a decimal column gives its places, and a JSON column its default', async () => {
  const form = defineForm(fieldsFromTable(posts, { price: { min: '0' }, settings: true }))
  expect(await controlsOf(form)).toMatchObject({
    price: { value: '1.5', inputmode: 'decimal' },
    settings: { tag: 'textarea' },
  })
  expect((await form.bind(post('price=2,5&settings=[]'))).data).toEqual({ price: '2.500', settings: [] })
  expect((await form.bind(post(''))).data).toEqual({ price: '1.5', settings: { tags: [] } })
})

test('what no field fits is named', () => {
  expect(() => fieldsFromTable(posts, { photo: true })).toThrow('"photo" (bytes)')
  expect(() => formFromSchema(z.object({ words: z.array(z.string()) }))).toThrow('"words"')
})
