import { and, eq } from 'drizzle-orm'
import { getTableConfig } from 'drizzle-orm/sqlite-core'
import {
  allOwners,
  type Column,
  type Database,
  describeColumns,
  ownerOf,
  type Table,
} from '../../data/db/index.ts'
import type { AnyRow } from '../../data/store/types.ts'
import { RowDraft } from './row-draft.ts'

/**
 * Inserts a row with these values, and with samples in the other columns that need one. Each required reference gets a
 * new parent. All of them have one owner: the given one, that of a given parent, or a new one.
 *
 * @example const comment = await makeRow(db, comments, { teamId: team.id, body: 'Hello' })
 */
export function makeRow<T extends Table>(
  db: Database,
  table: T,
  values: Partial<T['$inferInsert']> = {},
): Promise<T['$inferSelect']> {
  return db.transaction(() => new Family(db).make(table, values))
}

const deferChecks = { sqlite: 'pragma defer_foreign_keys = on', postgres: 'set constraints all deferred' }

/** A foreign key, with the keys of its columns here and there. */
interface Reference {
  parent: Table
  pairs: { key: string; parentKey: string; target: Column; optional: boolean }[]
}

/** The owner's comes first, since the other parents share it. */
function referencesOf(table: Table): Reference[] {
  const columns = describeColumns(table)
  const references = getTableConfig(table).foreignKeys.map((foreignKey): Reference => {
    const { columns: own, foreignColumns, foreignTable: parent } = foreignKey.reference()
    const pairs = foreignColumns.flatMap((target, at) => {
      const here = columns.find(({ column }) => column === own[at])
      const there = describeColumns(parent).find(({ column }) => column === target)
      return here && there
        ? { key: here.key, parentKey: there.key, target, optional: here.nullable && !here.hasDefault }
        : []
    })
    return { parent, pairs }
  })
  const isOwner = ({ pairs }: Reference): number =>
    Number(pairs.every(({ key }) => key === ownerOf(table)?.key))
  return references.sort((a, b) => isOwner(b) - isOwner(a))
}

/** One row and the parents that are made for it. */
class Family {
  readonly #db: Database
  /** The ids of the user and the team that own the rows, by the column that owners refer to. */
  readonly #owners = new Map<Column, unknown>()
  readonly #teams = new Set<Column>()
  /** The columns for which a parent has been made. */
  readonly #made = new Set<Column>()
  /** The rows that wait for their parents. */
  readonly #waiting = new Map<Table, RowDraft>()

  constructor(db: Database) {
    this.#db = db
  }

  /** `needed` are the keys of columns that a child refers to. */
  async make(table: Table, values: AnyRow, needed: readonly string[] = []): Promise<AnyRow> {
    const draft = new RowDraft(this.#db, table, values)
    const owner = ownerOf(table)
    if (owner?.kind === 'team') this.#teams.add(owner.target())
    await this.#learnOwners(table, draft.values, new Set())

    this.#waiting.set(table, draft)
    const references = referencesOf(table)
    const given = new Set(Object.keys(draft.values))
    for (const reference of references)
      if (!reference.pairs.every(({ key }) => given.has(key)))
        await this.#refer(table, draft.values, reference)
    for (const reference of references) await this.#admit(table, draft.values, reference, given)
    this.#waiting.delete(table)
    return draft.insert(needed)
  }

  /** Notes whose a row is, by its own values and then by those of its parents. */
  async #learnOwners(table: Table, row: AnyRow, followed: Set<Table>): Promise<void> {
    for (const reference of referencesOf(table)) {
      if (reference.pairs.some(({ key }) => (row[key] ?? null) === null)) continue
      this.#noteOwner(table, row, reference)
      if (followed.has(reference.parent)) continue
      const parent = await this.#find(reference, row)
      if (parent) await this.#learnOwners(reference.parent, parent, followed.add(reference.parent))
    }
  }

  /** A plain reference stands for the owner too, unless the table has a column that says so. */
  #noteOwner(table: Table, row: AnyRow, { pairs }: Reference): void {
    const owner = ownerOf(table)
    for (const { key, target } of pairs)
      if (!this.#owners.has(target) && (key === owner?.key || target !== owner?.target()))
        this.#owners.set(target, row[key])
  }

  async #find({ parent, pairs }: Reference, row: AnyRow): Promise<AnyRow | undefined> {
    const matches = pairs.map(({ key, target }) => eq(target, row[key]))
    return (
      await this.#db
        .select()
        .from(parent)
        .where(and(allOwners, ...matches))
    )[0]
  }

  /** Fills in the columns of one reference, if the row cannot do without. */
  async #refer(table: Table, row: AnyRow, reference: Reference): Promise<void> {
    const { parent, pairs } = reference
    const open = () => pairs.filter(({ key }) => row[key] === undefined)
    if (open().some(({ optional }) => optional) || pairs.some(({ key }) => row[key] === null)) return
    for (const { key, target } of open())
      if (this.#owners.has(target) && (key === ownerOf(table)?.key || this.#teams.has(target)))
        row[key] = this.#owners.get(target)

    const waiting = this.#waiting.get(parent)
    if (waiting) {
      // A circle: the parent is a row that is not in yet, perhaps this one.
      if (parent !== table) await this.#db.raw(deferChecks[this.#db.dialect])
      for (const { key, parentKey } of open()) row[key] = await waiting.settle(parentKey)
    } else if (open().length > 0 || !(await this.#find(reference, row))) {
      const known = Object.fromEntries(pairs.map(({ key, parentKey }) => [parentKey, row[key]]))
      const made = await this.make(parent, known, Object.keys(known))
      for (const { key, parentKey, target } of pairs) {
        row[key] = made[parentKey]
        this.#made.add(target)
      }
    }
    this.#noteOwner(table, row, reference)
  }

  /** A team's row refers only to its members. A user who was given stays outside a team that was given. */
  async #admit(table: Table, row: AnyRow, { pairs: [pair] }: Reference, given: Set<string>): Promise<void> {
    const owner = ownerOf(table)
    const member = owner?.members?.()
    if (!owner || !member || !pair || (row[pair.key] ?? null) === null || this.#waiting.has(member.table))
      return
    const { key = '', references } =
      describeColumns(member.table).find(({ column }) => column === member) ?? {}
    const team = ownerOf(member.table)
    if (
      !team ||
      references?.column !== pair.target ||
      (given.has(pair.key) && !this.#made.has(owner.target()))
    )
      return
    const where = and(eq(team.column, row[owner.key]), eq(member, row[pair.key]))
    if ((await this.#db.select().from(member.table).where(where)).length === 0)
      await this.make(member.table, { [team.key]: row[owner.key], [key]: row[pair.key] })
  }
}
