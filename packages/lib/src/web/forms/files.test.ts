import { expect, test } from 'vitest'
import { formData, post } from '../../../fixtures/form-browser.ts'
import { defineForm, type FileReceiver, field } from './index.ts'

const upload = (content: string, name = 'a.txt') => new File([content], name, { type: 'text/plain' })

/** A form whose files go to a store, and what that store holds. */
function storing() {
  const stored = new Set<string>()
  const receiver: FileReceiver<string> = {
    async receive({ content }) {
      const text = Buffer.concat(await Array.fromAsync(content)).toString()
      stored.add(text)
      return text
    },
    discard: (text) => stored.delete(text),
  }
  return {
    stored,
    form: defineForm({ title: field.text({ required: true }), files: field.files({ receiver, maxSize: 5 }) }),
  }
}

test('a file keeps its name, type and bytes, and an input left empty is null', async () => {
  const form = defineForm({
    one: field.file(),
    none: field.file(),
    rows: field.rows({ some: field.files() }),
  })
  const entries = formData([
    ['one', upload('\r\nä', 'Zoë 日本.txt')],
    ['none', upload('', '')],
    ['rows.0.some', upload('')],
    ['other', upload('x')],
  ])
  for (const source of [post(entries), entries]) {
    const { data } = await form.bind(source)
    expect([data.one.name, data.one.type, await data.one.text()]).toEqual([
      'Zoë 日本.txt',
      'text/plain',
      '\r\nä',
    ])
    expect([data.none, data.rows[0].some.length]).toEqual([null, 1])
  }
})

test.each([
  [{ maxSize: 300_000 }, undefined],
  [{ maxSize: 1000 }, ['Choose a file of at most 1 kB.']],
  [{ accept: ['.TXT'] }, undefined],
  [{ accept: ['text/*'] }, undefined],
  [{ accept: ['.pdf', 'image/*'] }, ['Choose a file of type .pdf or image/*.']],
])('with %j the fields after the file are still read', async (options, messages) => {
  const form = defineForm({ file: field.file(options), title: field.text({ required: true }) })
  const { errors } = await form.bind(
    post(
      formData([
        ['file', upload('x'.repeat(300_000))],
        ['title', 'kept'],
      ]),
    ),
  )
  expect(errors).toEqual(messages ? { file: messages } : {})
})

test('a client cannot name a stored file in place of sending one', async () => {
  const { errors } = await storing().form.bind(post('title=a&files=key'))
  expect(errors).toEqual({ files: ['Choose a file.'] })
})

test('a receiver gets the first bytes before the last are sent', async () => {
  const { readable, writable } = new TransformStream()
  const writer = writable.getWriter()
  const receive: FileReceiver<number>['receive'] = async ({ content }) => {
    let size = 0
    for await (const chunk of content) {
      if (size === 0) void writer.write(Buffer.from('last\r\n--b--')).then(() => writer.close())
      size += chunk.length
    }
    return size
  }
  void writer.write(
    Buffer.from('--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\nfirst'),
  )
  const source = post(readable, { 'content-type': 'multipart/form-data; boundary=b' })
  expect((await defineForm({ file: field.file({ receiver: { receive } }) }).bind(source)).data).toEqual({
    file: 9,
  })
})

test.each([
  ['another field is invalid', []],
  [
    'another file is too large',
    [
      ['title', 'a'],
      ['files', upload('too large')],
    ],
  ],
  [
    'a row button was pressed',
    [
      ['title', 'a'],
      ['_intent', 'add:x'],
    ],
  ],
  [
    'the request is past a limit',
    [
      ['title', 'a'],
      ['a.a.a.a.a.a.a.a.a', 'x'],
      ['files', upload('two')],
    ],
  ],
])('a stored file is discarded when %s', async (_, more) => {
  const { form, stored } = storing()
  const state = await form
    .bind(post(formData([['files', upload('one')], ...more])))
    .catch(() => ({ valid: false }))
  expect([state.valid, stored.size]).toEqual([false, 0])
})

test('a stored file stays with a valid form, until the handler rejects or discards it', async () => {
  for (const undo of [(state) => state.reject('No.'), (state) => state.discard()]) {
    const { form, stored } = storing()
    const state = await form.bind(
      post(
        formData([
          ['files', upload('one')],
          ['title', 'a'],
        ]),
      ),
    )
    expect([state.data.files, stored.size]).toEqual([['one'], 1])
    await undo(state)
    expect(stored.size).toBe(0)
  }
})

test('a failing store is an error of the server, not of the user', async () => {
  const receiver = { receive: () => Promise.reject(new Error('Disk full')) }
  const source = post(formData([['file', upload('x'.repeat(300_000))]]))
  await expect(defineForm({ file: field.file({ receiver }) }).bind(source)).rejects.toThrow('Disk full')
})
