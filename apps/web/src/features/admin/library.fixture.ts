import { adminPage, adminTable } from '@hagg/lib/admin'
import { check, column, primaryKey, table } from '@hagg/lib/db'
import { InvalidInput } from '@hagg/lib/errors'
import { type Activity, defineFeature } from '@hagg/lib/features'
import { field } from '@hagg/lib/forms'
import { can, path } from '@hagg/lib/routing'
import { testDatabase } from '@hagg/lib/testing'
import { eq, sql } from 'drizzle-orm'
import { features } from '../../features.ts'
import { startTestApp } from '../../testing.ts'

export const shelves = table('fixture_shelves', { id: column.id(), name: column.text().notNull() })

export const books = table(
  'fixture_books',
  {
    id: column.id(),
    title: column.text().notNull().unique(),
    shelfId: column.integer().references(() => shelves.id),
    copies: column.integer().notNull().default(1),
    serial: column.bigint(),
    price: column.float(),
    lent: column.boolean().notNull().default(false),
    signed: column.boolean(),
    seenAt: column.instant(),
    due: column.date(),
    meta: column.json(),
    state: column.enum(['draft', 'published']).notNull().default('draft'),
    cover: column.bytes(),
    pin: column.text(),
    internal: column.text(),
    editor: column.text(),
  },
  (t) => [check('fixture_books_copies', sql`${t.copies} >= 0`)],
)

export const words = table(
  'fixture_words',
  { word: column.text().notNull(), edition: column.integer().notNull(), meaning: column.text() },
  (t) => [primaryKey({ columns: [t.word, t.edition] })],
)

export const activities: Activity[] = []
export const changedTitles: string[] = []

const reportPath = path('/admin/report')

const library = defineFeature({
  name: 'library',
  async onActivity(activity) {
    if (JSON.stringify(activity).includes('Unrecordable')) throw new Error('The log is full.')
    activities.push(activity)
  },
  admin: [
    adminTable(books, {
      name: 'books',
      description: 'Every kind of column.',
      list: ['title', 'shelfId', 'state', 'copies', 'lent', 'due'],
      details: ['serial', 'price', 'signed', 'seenAt', 'meta', 'cover'],
      filters: ['shelfId', 'state', 'lent', 'copies', 'due', 'seenAt'],
      sortBy: { lent: books.id },
      relations: { shelfId: shelves.name },
      form: {
        title: { maxLength: 80 },
        shelfId: true,
        copies: true,
        serial: true,
        price: true,
        lent: true,
        signed: true,
        seenAt: true,
        due: true,
        meta: true,
        state: true,
        pin: field.password(),
      },
      beforeSave: (_, { user }) => ({ editor: user.username }),
      afterChange: (book) => changedTitles.push(book.title),
      delete: true,
      actions: {
        publish: {
          label: 'Publish',
          when: (book) => book.state === 'draft',
          async run(book, { db }) {
            if (book.lent) throw new InvalidInput('', `${book.title} is lent.`)
            await db.update(books).set({ state: 'published' }).where(eq(books.id, book.id))
          },
        },
      },
    }),
    adminTable(shelves, { name: 'shelves', list: ['name'], delete: true }),
    adminTable(words, {
      name: 'words',
      list: ['word', 'edition'],
      form: { word: true, edition: true, meaning: true },
    }),
    adminPage({
      label: 'Report',
      to: reportPath,
      routes: (route, { app }) =>
        route.get(reportPath, can('report:view'), (ctx) => ctx.render(`Of ${app.name}`)),
    }),
  ],
})

/** The real app, with the tables above registered in its panel. */
export async function startLibrary(settings: Record<string, string> = {}) {
  if (!features.includes(library)) features.push(library)
  const database = await testDatabase({ tables: [shelves, books, words] })
  // The app's migrations would take the record of these tables for one of theirs that has gone missing.
  await database.db.raw('delete from hagg_migrations')
  const app = await startTestApp({ ...settings, DB_URL: database.url })
  return { ...app, close: () => app.close().finally(database.close) }
}
