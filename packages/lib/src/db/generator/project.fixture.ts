import { expect } from 'vitest'
import { migrate, type Table } from '../index.ts'
import { fresh, scratch } from '../schema.fixture.ts'
import { generateMigrations, schemaDrift } from '../tools/index.ts'

/** An empty database and migrations folder. `evolve` takes both to a schema. */
export async function project() {
  const [db, folder] = [await fresh({ tables: [] }), scratch()]
  async function evolve(tables: readonly Table[], options = {}) {
    const generated = await generateMigrations({ tables, folder, ...options })
    await migrate(db, { folder })
    expect(await schemaDrift({ tables, folder })).toEqual([])
    return generated
  }
  return { db, folder, evolve }
}
