import { expect, test } from 'vitest'
import { column, table } from '../../data/db/index.ts'
import { adminTable } from './index.ts'

const posts = table('posts', {
  id: column.id(),
  title: column.text().notNull(),
  due: column.date(),
  meta: column.json(),
  cover: column.bytes(),
})

test.each([
  [{ list: ['titel'] }, 'it has no column "titel"'],
  [{ name: 'Blog:*' }, 'write "Blog:*" with lower-case letters'],
  [{ filters: ['meta'] }, '"meta" is json'],
  [{ search: ['due'] }, '"due" is not text'],
  [{ relations: { due: posts.title } }, '"due" must be a foreign key'],
  [{ actions: { update: {} } }, 'an action cannot be named "update"'],
  [{ form: { cover: true } }, 'no field fits the bytes of "cover"'],
  [{ form: { due: true } }, 'a new row needs "title"'],
])('the mistake in %# stops the start', (options, message) => {
  expect(() => adminTable(posts, { name: 'posts', list: ['title'], ...options })).toThrow(message)
})

test('a table needs a primary key', () => {
  const loose = table('loose', { text: column.text() })
  expect(() => adminTable(loose, { name: 'loose', list: ['text'] })).toThrow('it needs a primary key')
})
