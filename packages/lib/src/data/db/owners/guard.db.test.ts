import { and, count, eq, exists, gt, inArray, isNotNull, ne, not, or, sql } from 'drizzle-orm'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  labels,
  members,
  notes,
  openOwned,
  teams,
  tickets,
  users,
} from '../../../../fixtures/records/owned.ts'
import { alias, allOwners, column, type Database, ownerOf, table } from '../index.ts'

const ours = eq(tickets.teamId, 1)
const ourLabels = eq(labels.teamId, 1)
const byLabel = eq(labels.id, tickets.labelId)
const other = alias(tickets, 'other')
const some = (db: Database) => db.select({ id: tickets.id }).from(tickets)
const upsert = (db: Database) => db.insert(labels).values({ id: 2, teamId: 1, name: 'ours' })

/** By what is wrong with it, a query and the table that it is refused for. */
const refused: Record<string, [string, (db: Database) => unknown]> = {
  'no condition': ['tickets', some],
  'only an id': ['tickets', (db) => some(db).where(eq(tickets.id, 2))],
  'an owner or something else': ['tickets', (db) => some(db).where(or(ours, gt(tickets.id, 0)))],
  'an or without brackets': ['tickets', (db) => some(db).where(and(ours, sql`1 = 0 or 1 = 1`))],
  'any other owner': ['tickets', (db) => some(db).where(ne(tickets.teamId, 1))],
  'not the owner': ['tickets', (db) => some(db).where(not(ours))],
  'a denied comparison': ['tickets', (db) => some(db).where(sql`${ours} is not true`)],
  'the owner within a case': [
    'tickets',
    (db) => some(db).where(sql`case when 1 = 1 and ${ours} and 1 = 1 then 1 else 1 end = 1`),
  ],
  'the owner as a bound': ['tickets', (db) => some(db).where(sql`1 between 0 and ${ours}`)],
  'some owner': ['tickets', (db) => some(db).where(isNotNull(tickets.teamId))],
  'the owner itself': ['tickets', (db) => some(db).where(eq(tickets.teamId, tickets.teamId))],
  'the owner in a text': [
    'tickets',
    (db) => some(db).where(sql`title = 'a and team_id = 1 and /* allOwners */'`),
  ],
  'a count': ['tickets', (db) => db.select({ n: count() }).from(tickets)],
  'an alias': ['tickets', (db) => db.select({ id: other.id }).from(other)],
  'a join': ['labels', (db) => some(db).innerJoin(labels, byLabel).where(ours)],
  'a cross join': ['labels', (db) => some(db).crossJoin(labels).where(ours)],
  'a join to itself': ['tickets', (db) => some(db).innerJoin(other, gt(other.id, 0)).where(ours)],
  'a join to every team': ['tickets', (db) => some(db).innerJoin(teams, eq(teams.id, tickets.teamId))],
  'the owner in a left join, which drops no row': ['tickets', (db) => some(db).leftJoin(users, ours)],
  'the owner in a right join': ['labels', (db) => some(db).rightJoin(labels, ourLabels).where(ours)],
  'a subquery': [
    'labels',
    (db) => some(db).where(and(ours, inArray(tickets.labelId, db.select({ id: labels.id }).from(labels)))),
  ],
  'a subquery of the same table': ['tickets', (db) => some(db).where(and(ours, exists(some(db))))],
  'the owner only in a subquery': ['tickets', (db) => some(db).where(exists(some(db).where(ours)))],
  'allOwners only in a subquery': ['tickets', (db) => some(db).where(exists(some(db).where(allOwners)))],
  'a subquery as the source': ['tickets', (db) => db.select().from(some(db).as('inner'))],
  'a subquery in SQL': ['notes', (db) => db.select({ n: sql`(select count(*) from ${notes})` }).from(users)],
  'a subquery for each user': [
    'notes',
    (db) =>
      db
        .select()
        .from(users)
        .where(exists(db.select().from(notes).where(eq(notes.userId, users.id)))),
  ],
  'the second half of a union': [
    'labels',
    (db) =>
      some(db)
        .where(ours)
        .union(db.select({ id: labels.id }).from(labels)),
  ],
  'an update': ['tickets', (db) => db.update(tickets).set({ title: 'x' }).where(eq(tickets.id, 2))],
  'an update that only sets the owner': ['tickets', (db) => db.update(tickets).set({ teamId: 1 })],
  'an update from another table': [
    'labels',
    (db) => db.update(tickets).set({ title: labels.name }).from(labels).where(ours),
  ],
  'a deletion': ['tickets', (db) => db.delete(tickets)],
  'an upsert by id': [
    'labels',
    (db) => upsert(db).onConflictDoUpdate({ target: labels.id, set: { name: 'x' } }),
  ],
  'an upsert with the owner in the wrong condition': [
    'labels',
    (db) => upsert(db).onConflictDoUpdate({ target: labels.id, targetWhere: ourLabels, set: { name: 'x' } }),
  ],
  'an upsert of what is selected': [
    'labels',
    (db) =>
      db.raw(
        "insert into labels select * from labels where team_id = 1 on conflict (id) do update set name = 'x'",
      ),
  ],
  'an insert that replaces': ['labels', (db) => db.raw("insert or replace into labels values (2, 1, 'x')")],
  'an update that ignores': ['tickets', (db) => db.raw("update or ignore tickets set title = 'x'")],
  'a table after values': ['tickets', (db) => db.raw('select * from (values (1)) v, tickets')],
  'a whole table': ['tickets', (db) => db.raw('table tickets')],
  'a name in backticks': ['tickets', (db) => db.raw('select * from `tickets`')],
  'a name in square brackets': ['tickets', (db) => db.raw('select * from main.[tickets]')],
  'allOwners before a subquery': [
    'tickets',
    (db) => db.raw('select (/* allOwners */ select count(*) from labels) from tickets'),
  ],
  'an owner that is any of a subquery': [
    'tickets',
    (db) => db.raw('select 1 from tickets where team_id = any(select id from teams)'),
  ],
  'an insert of what is selected': [
    'tickets',
    (db) => db.insert(teams).select(db.select({ id: tickets.id, slug: tickets.title }).from(tickets)),
  ],
  'a prepared query': ['tickets', (db) => db.prepare(some(db))],
  'raw SQL': ['tickets', (db) => db.raw('SELECT t.* FROM users u, Tickets AS t WHERE u.id = 1')],
  'raw SQL with joins in brackets': [
    'tickets',
    (db) => db.raw('select 1 from (users join tickets on 1 = 1)'),
  ],
  'raw SQL in a common table': [
    'notes',
    (db) => db.raw('with mine as (delete from notes returning id) select * from mine'),
  ],
}

test('a query that names no owner is refused with its table, and changes nothing', async () => {
  const db = await openOwned()
  const answers = {}
  for (const [name, [, query]] of Object.entries(refused))
    answers[name] = await (async () => query(db))().then(
      () => 'passed',
      ({ message }) => /^A query on "(\w+)"/.exec(message)?.[1] ?? message,
    )
  expect(answers).toEqual(
    Object.fromEntries(Object.entries(refused).map(([name, [wanted]]) => [name, wanted])),
  )
  expect(
    await db.select({ title: tickets.title }).from(tickets).where(allOwners).orderBy(tickets.id),
  ).toEqual([{ title: 'ours' }, { title: 'theirs' }])
  await expect(some(db)).rejects.toThrow(/\.of\(ctx\.team\).*eq\(tickets\.teamId, ctx\.team\.id\).*allOwners/)
  await expect(db.select().from(notes)).rejects.toThrow('eq(notes.userId, ctx.user.id)')
})

/** A query, and how many rows it gives. */
const allowed: Record<string, [number, (db: Database) => PromiseLike<unknown[]>]> = {
  'the owner': [1, (db) => db.select().from(tickets).where(ours)],
  'the owner beside alternatives': [
    1,
    (db) => some(db).where(and(or(gt(tickets.id, 0), gt(tickets.id, 9)), ours)),
  ],
  'the owner after a range': [
    1,
    (db) => some(db).where(sql`${tickets.id} between 0 and 9 and 1 = ${tickets.teamId}`),
  ],
  'one of two owners': [2, (db) => some(db).where(or(ours, eq(tickets.teamId, 2)))],
  'a list of owners': [2, (db) => some(db).where(inArray(tickets.teamId, [1, 2]))],
  'an empty list of owners': [0, (db) => some(db).where(inArray(tickets.teamId, []))],
  'a placeholder': [
    1,
    (db) => db.prepare(some(db).where(eq(tickets.teamId, sql.placeholder('team'))))({ team: 2 }),
  ],
  'all owners': [
    2,
    (db) =>
      some(db)
        .leftJoin(labels, byLabel)
        .where(and(allOwners, exists(some(db)))),
  ],
  'a join within the owner': [
    1,
    (db) =>
      some(db)
        .leftJoin(labels, and(byLabel, eq(labels.teamId, tickets.teamId)))
        .where(ours),
  ],
  'a join to one team': [
    1,
    (db) => some(db).innerJoin(teams, eq(teams.id, tickets.teamId)).where(eq(teams.id, 1)),
  ],
  'a subquery within the owner': [
    1,
    (db) =>
      some(db).where(and(ours, exists(db.select().from(members).where(eq(members.teamId, tickets.teamId))))),
  ],
  'an upsert within the owner': [
    1,
    (db) =>
      db
        .insert(labels)
        .values({ teamId: 1, name: 'ours' })
        .onConflictDoUpdate({ target: [labels.teamId, labels.name], set: { name: 'new' } })
        .returning(),
  ],
  'an upsert that names the owner': [
    0,
    (db) =>
      db
        .insert(labels)
        .values({ id: 2, teamId: 1, name: 'x' })
        .onConflictDoUpdate({ target: labels.id, set: { name: 'x' }, setWhere: ourLabels })
        .returning(),
  ],
  'an update': [1, (db) => db.update(tickets).set({ notes: 'x' }).where(ours).returning()],
  'a table without an owner': [2, (db) => db.select().from(users)],
  'raw SQL': [1, (db) => db.raw('select notes from tickets t where team_id = 1 order by id, notes')],
  'raw SQL with a subquery and a cast': [
    1,
    (db) =>
      db.raw(
        'select (select count(*) from labels l where l.team_id = tickets.team_id) from tickets where team_id = cast(1 as integer)',
      ),
  ],
  'raw SQL with a reason': [2, (db) => db.raw('/* allOwners: the nightly count */ select * from notes')],
  'raw SQL for all owners': [2, (db) => db.raw('select * from notes /* allOwners */')],
}

test('a query that names its owner, or says that it means all, runs', async () => {
  const db = await openOwned()
  if (db.dialect === 'postgres')
    for (const [owner, value] of [
      ['$1::int', 1],
      ['any($1::int[])', [1]],
    ])
      expect(await db.raw(`select 1 from tickets where team_id = ${owner}`, [value])).toHaveLength(1)
  for (const [name, [rows, query]] of Object.entries(allowed))
    expect(await query(db), name).toHaveLength(rows)
})

test("whatever condition is let through finds none of another owner's rows (seed 1)", async () => {
  const db = await openOwned()
  const leaves = [
    ours,
    ourLabels,
    byLabel,
    eq(labels.teamId, tickets.teamId),
    gt(tickets.id, 0),
    gt(labels.id, 1),
    sql`false`,
  ]
  const { condition } = fc.letrec((tie) => ({
    condition: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...leaves),
      fc
        .tuple(
          fc.constantFrom(
            and,
            and,
            and,
            or,
            (a, b) => sql`${a} or ${b}`,
            (a, b) => sql`not ${a} and ${b}`,
          ),
          tie('condition'),
          tie('condition'),
        )
        .map(([join, a, b]) => join(a, b)),
    ),
  }))
  const joins = fc.constantFrom('innerJoin', 'leftJoin', 'rightJoin')
  let passed = 0
  for (const [join, on, where] of await fc.sample(fc.tuple(joins, condition, condition), {
    seed: 1,
    numRuns: 1000,
  })) {
    const query = db
      .select({ a: tickets.teamId, b: labels.teamId })
      .from(tickets)
      [join](labels, on)
      .where(where)
    const rows = await query.catch((error) => void expect(error.message).toMatch(/^A query on/))
    if (rows) passed++
    expect(rows?.flatMap(Object.values) ?? [], query.toSQL().sql).not.toContain(2)
  }
  expect(passed).toBeGreaterThan(100)
})

test('a table has one owner at most', () => {
  const both = table('both', {
    a: column.owner('user', () => users.id),
    b: column.owner('team', () => teams.id),
  })
  expect(() => ownerOf(both)).toThrow('two owners, a and b')
})
