import { count, eq, sql } from 'drizzle-orm'
import { foreignKey } from 'drizzle-orm/sqlite-core'
import * as fc from 'fast-check'
import { afterAll, expect, expectTypeOf, onTestFinished, test } from 'vitest'
import {
  allOwners,
  type Column,
  ConstraintError,
  check,
  column,
  describeColumns,
  existingTable,
  primaryKey,
  type Table,
  table,
  unique,
} from '../../data/db/index.ts'
import { PortableColumn } from '../../data/db/schema/column.ts'
import { testDatabase } from './database.ts'
import { makeRow } from './rows.ts'
import { sampleValue } from './sample-value.ts'

const to = (target: () => Column) => column.integer().notNull().references(target)
const users = table('users', { id: column.id(), email: column.text().notNull().unique() })
const teams = table('teams', { id: column.id(), slug: column.text().notNull().unique() })
const members = table(
  'members',
  { teamId: column.owner('team', () => teams.id), userId: to(() => users.id) },
  (t) => [primaryKey({ columns: [t.teamId, t.userId] })],
)
const teamId = () => column.owner('team', () => teams.id, { members: () => members.userId })
const projects = table('projects', { id: column.id(), teamId: teamId() })
const tags = table('tags', { id: column.id(), teamId: teamId() })
const tickets = table('tickets', {
  id: column.id(),
  projectId: to(() => projects.id),
  reporterId: to(() => users.id),
  assigneeId: column.integer().references(() => users.id),
  teamId: teamId(),
})
const ticketTags = table('ticket_tags', { ticketId: to(() => tickets.id), tagId: to(() => tags.id) }, (t) => [
  primaryKey({ columns: [t.ticketId, t.tagId] }),
])
const notes = table(
  'notes',
  { id: column.id(), readerId: to(() => users.id), userId: column.owner('user', () => users.id) },
  (t) => [check('notes_reader', sql`${t.readerId} <> ${t.userId}`)],
)

const uniques = table('uniques', {
  text: column.text().primaryKey(),
  integer: column.integer().notNull().unique(),
  bigint: column.bigint().notNull().unique(),
  float: column.float().notNull().unique(),
  price: column.decimal().notNull().unique(),
  tiny: column.decimal(18).notNull().unique(),
  instant: column.instant().notNull().unique(),
  date: column.date().notNull().unique(),
  bytes: column.bytes().notNull().unique(),
  fixed: column.text().notNull().default('same').unique(),
  json: column.json().notNull(),
  done: column.boolean().notNull(),
  optional: column.text(),
})
const seats = table(
  'seats',
  { row: column.enum(['a', 'b', 'c']).notNull(), aisle: column.boolean().notNull() },
  (t) => [unique('seats_place').on(t.row, t.aisle)],
)
const stays = table(
  'stays',
  { stars: column.integer().notNull(), from: column.date().notNull(), until: column.date().notNull() },
  (t) => [check('stays_sense', sql`${t.stars} between 1 and 5 and ${t.from} < ${t.until}`)],
)
const codes = table('codes', { userId: to(() => users.id), code: column.text().notNull() }, (t) => [
  check('codes_length', sql`length(${t.code}) = 3`),
])

const editions = table(
  'editions',
  { isbn: column.text(), year: column.integer(), alias: column.text().unique() },
  (t) => [primaryKey({ columns: [t.isbn, t.year] })],
)
const copies = table(
  'copies',
  {
    isbn: column.text().notNull(),
    year: column.integer().notNull(),
    alias: column
      .text()
      .notNull()
      .references(() => editions.alias),
  },
  (t) => [foreignKey({ columns: [t.isbn, t.year], foreignColumns: [editions.isbn, editions.year] })],
)
const folders = table('folders', {
  id: column.id(),
  rootId: to((): Column => folders.id),
  parentId: column.integer().references((): Column => folders.id),
})
const hens = table('hens', {
  name: column.text().primaryKey(),
  eggId: to((): Column => eggs.id),
  teamId: teamId(),
})
const eggs = table('eggs', {
  id: column.id(),
  hen: column
    .text()
    .notNull()
    .references(() => hens.name),
  teamId: teamId(),
})

const countries = existingTable('Country "Codes"', { code: column.varchar(2).named('ISO Code').primaryKey() })
const staff = existingTable('Staff', {
  id: column.id().named('StaffId'),
  bossId: column
    .int32()
    .named('Reports To')
    .notNull()
    .references((): Column => staff.id),
  country: column
    .varchar(2)
    .notNull()
    .references(() => countries.code),
  email: column.varchar(12).named('E-Mail').notNull().unique(),
})
const lines = existingTable('order details', {
  id: column.uuid().primaryKey(),
  staffId: to(() => staff.id),
  position: column.int16().named('Position').notNull().unique(),
  price: column.numeric(4, 2).notNull().unique(),
  rate: column.numeric(3, 3).notNull().unique(),
  any: column.numeric().notNull().unique(),
  placedAt: column.timestamp().notNull().unique(),
  opens: column.time().notNull().unique(),
  seenAt: column.unixTime('seconds').notNull().unique(),
})

const tables = [
  users,
  teams,
  members,
  projects,
  tags,
  tickets,
  ticketTags,
  notes,
  uniques,
  seats,
  stays,
  codes,
  editions,
  copies,
  folders,
  hens,
  eggs,
]
const { db, close } = await testDatabase({ tables })
afterAll(close)

const total = async (of: Table) => (await db.select({ n: count() }).from(of).where(allOwners))[0]?.n
const teamOf = async (of: typeof tags | typeof projects | typeof tickets, id: number) =>
  (
    await db
      .select()
      .from(of)
      .where(sql`${allOwners} and ${eq(of.id, id)}`)
  )[0]?.teamId
const membersOf = async (team: number) =>
  (await db.select().from(members).where(eq(members.teamId, team))).map(({ userId }) => userId)

test('values are kept, defaults apply, and what may be null is', async () => {
  const row = await makeRow(db, uniques, { price: '12.50', done: true, integer: undefined })
  expect(row).toMatchObject({ price: '12.50', done: true, integer: 1, fixed: 'same', optional: null })
  expectTypeOf(row).toEqualTypeOf<typeof uniques.$inferSelect>()
  expect(await makeRow(db, stays)).toMatchObject({ stars: 1 })
})

test('unique columns of every kind get free values, down to the last', async () => {
  await Promise.all(Array.from({ length: 20 }, () => makeRow(db, uniques)))
  for (let left = 6; left > 0; left--) await makeRow(db, seats)
  await expect(makeRow(db, seats)).rejects.toThrow(/unique.*makeRow chose row, aisle/)
})

test('the parents have one owner, and its users are members', async () => {
  const ticket = await makeRow(db, tickets)
  expect(await teamOf(projects, ticket.projectId)).toBe(ticket.teamId)
  expect([await membersOf(ticket.teamId), ticket.assigneeId]).toEqual([[ticket.reporterId], null])
  const link = await makeRow(db, ticketTags)
  expect(await teamOf(tags, link.tagId)).toBe(await teamOf(tickets, link.ticketId))
  expect(await teamOf(tags, link.tagId)).not.toBe(ticket.teamId)
})

test('the owner is the given one, or that of a given parent', async () => {
  const { id, teamId } = await makeRow(db, tags)
  const before = await total(teams)
  expect(await teamOf(projects, (await makeRow(db, tickets, { teamId })).projectId)).toBe(teamId)
  expect(await teamOf(tickets, (await makeRow(db, ticketTags, { tagId: id })).ticketId)).toBe(teamId)
  const project = await makeRow(db, projects, { teamId })
  expect(await makeRow(db, tickets, { projectId: project.id })).toMatchObject({ teamId })
  expect(await total(teams)).toBe(before)
})

test('a given user joins a new team, but not a given one, and owns no row by being named in it', async () => {
  const [{ id }, team] = [await makeRow(db, users), await makeRow(db, teams)]
  expect(await membersOf((await makeRow(db, tickets, { reporterId: id, assigneeId: id })).teamId)).toEqual([
    id,
  ])
  await makeRow(db, tickets, { reporterId: id, teamId: team.id })
  expect(await membersOf(team.id)).toEqual([])
  expect((await makeRow(db, notes, { readerId: id })).userId).not.toBe(id)
})

test('a reference may have several columns, or lead to one that may be null', async () => {
  await makeRow(db, copies)
  expect(await makeRow(db, copies, { year: 1999 })).toMatchObject({ year: 1999, alias: expect.any(String) })
})

test('a row that needs one of its own table is its own parent, and a circle closes', async () => {
  for (const _ of [1, 2]) {
    const folder = await makeRow(db, folders)
    expect(folder).toMatchObject({ rootId: folder.id, parentId: null })
    await makeRow(db, folders, { rootId: folder.id })
    const [egg, hen] = [await makeRow(db, eggs), await makeRow(db, hens)]
    expect(await db.select().from(hens).where(eq(hens.teamId, egg.teamId))).toMatchObject([{ eggId: egg.id }])
    expect(await db.select().from(eggs).where(eq(eggs.teamId, hen.teamId))).toMatchObject([{ hen: hen.name }])
  }
})

test('a row that cannot be made says why, and leaves no parent behind', async () => {
  const { email } = await makeRow(db, users)
  const before = await total(users)
  await expect(makeRow(db, codes)).rejects.toThrow(/codes_length.*makeRow chose code of "codes"/)
  await expect(makeRow(db, users, { email })).rejects.toThrow(
    new ConstraintError('unique', 'users', ['email']),
  )
  // @ts-expect-error: tests are often run without a type check.
  await expect(makeRow(db, users, { mail: '' })).rejects.toThrow('no column "mail". It has: id, email.')
  expect(await total(users)).toBe(before)
})

test('every sample fits its column', async () => {
  const sample = fc.record({ serial: fc.integer({ min: 1 }), position: fc.nat(100), round: fc.nat(3) })
  const types = [uniques, seats, staff, lines].flatMap(describeColumns)
  await fc.assert(
    fc.property(sample, (one) => {
      for (const type of types)
        if (type.column instanceof PortableColumn) type.column.encode(sampleValue(type, one), 'sqlite')
    }),
    { seed: 1, numRuns: 200 },
  )
})

test('tables that are not ours get values that their types have room for', async () => {
  const { db, close } = await testDatabase({ tables: [countries, staff, lines] })
  onTestFinished(close)
  for (let left = 30; left > 0; left--) await makeRow(db, lines)
  const boss = await makeRow(db, staff)
  expect(boss).toMatchObject({ bossId: boss.id, country: expect.stringMatching(/^\w\w?$/) })
})
