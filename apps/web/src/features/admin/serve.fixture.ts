import { adminTable } from '@hagg/lib/admin'
import { features } from '../../features.ts'
import { books, shelves, startLibrary } from './library.fixture.ts'

// The browser tests run this as a process, and end it by disconnecting.
if (process.argv.includes('--many-tables')) {
  const admin = Array.from({ length: 30 }, (_, n) =>
    adminTable(shelves, { name: `table-${n + 10}`, list: ['name'] }),
  )
  features.push({ name: 'more', admin })
}
const app = await startLibrary()
const many = process.argv.includes('--many-shelves') ? 300 : 2
await app.createUser('root', 'superuser')
await app.deps.db.insert(shelves).values(Array.from({ length: many }, (_, n) => ({ name: `Shelf ${n + 1}` })))
await app.deps.db
  .insert(books)
  .values(Array.from({ length: 30 }, (_, n) => ({ title: `Book ${n + 1}`, shelfId: 1, due: '2026-03-01' })))
process.on('disconnect', app.close).send?.(app.url)
