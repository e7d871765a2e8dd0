import { existsSync } from 'node:fs'
import { join, relative } from 'node:path'
import { pathToFileURL } from 'node:url'
import { say, UsageError } from '@hagg/lib/cli'
import { type Database, describeColumns, isExisting, type Table } from '@hagg/lib/db'
import { otherTables } from '@hagg/lib/db/tools'
import { UserError } from '@hagg/lib/errors'
import { closest, quote } from '@hagg/lib/text'
import { Table as AnyTable, getTableName, is } from 'drizzle-orm'
import { allOrNothing, type Edits } from '../edits.ts'
import { withLine } from '../feature/generate.ts'
import { lacksFeature, withFeature } from '../feature-list.ts'
import { type Project, places } from '../project.ts'
import { adminEntry } from './admin.ts'
import { readTable } from './catalog.ts'
import { withExistingDatabase } from './database.ts'
import { declareTables } from './declarations.ts'
import { outlineOf } from './outline.ts'
import { freeName, wordsIn } from './spelling.ts'
import { chooseType } from './types.ts'

const folder = `${places.source}/features/existing`
const files = { schema: `${folder}/schema.ts`, admin: `${folder}/admin.ts`, index: `${folder}/index.ts` }

const index = `import { defineFeature, type Feature } from '@hagg/lib/features'
import * as schema from './schema.ts'

export * from './schema.ts'

export const existing: Feature = defineFeature({
  name: 'existing',
  tables: Object.values(schema),
})
`

const heading = `// Tables that are not ours: no migration touches them. Edit freely: "hagg db pull" only adds to this file.
`

/** `hagg db pull` */
export async function pull(project: Project, only: string[], { admin = false }): Promise<void> {
  const { root, features } = project
  if (admin && !features.some(({ name }) => name === 'admin')) throw lacksFeature('--admin', 'admin')
  const isListed = features.some(({ name }) => name === 'existing')
  if (existsSync(join(root, folder)) !== isListed) {
    throw new UserError(
      isListed
        ? `A feature is named "existing", and ${folder} is not its folder. Rename it.`
        : `${folder} is not in features.ts. List it there, or delete it.`,
    )
  }

  const [notes, done]: [string[], string[]] = [[], []]
  const written = await withExistingDatabase(project, async (db) => {
    const names = await unknownTables(project, db, only, notes)
    return allOrNothing(root, async (edits) => {
      const declarations = await declareTables(db, names, await exportedTables(root))
      notes.push(...declarations.notes, ...(await changesTo(project.tables.filter(isExisting), db)))
      const changed = declarations.variables.size > 0 ? [files.schema] : []
      if (changed.length > 0) {
        append(edits, files.schema, heading, declarations.code, {
          "'@hagg/lib/db'": ['type Column', 'column', 'existingTable', 'primaryKey', 'unique'],
        })
        done.push(`Declared ${[...declarations.variables.keys()].map(quote).join(', ')}.`)
        if (!isListed) edits.write(files.index, index)
      }
      const granted = admin ? await addToPanel(project, db, edits, only, notes) : []
      if (granted.length > 0) {
        changed.push(files.admin)
        done.push(
          `Put into the admin panel, and gave to the role admin in policy.csv: ${granted.join(', ')}.`,
        )
      }
      edits.format()
      // Last, since a running development server loads it at once.
      if (!isListed && changed.length > 0)
        edits.update(places.list, (list) => withFeature(list, 'existing', 'existing'))
      // An app of version 1.0 gives its test databases only the migrations.
      if (changed.length > 0) {
        edits.update(`${places.source}/testing.ts`, (text) =>
          text.replace(
            'testDatabase({ migrations })',
            'testDatabase({ migrations, tables: application.tables })',
          ),
        )
      }
      return changed
    })
  })

  for (const file of written) process.stdout.write(`${relative('.', join(root, file))}\n`)
  for (const line of [...notes.map((note) => `warning: ${note}`), ...done]) say(line)
  if (written.length === 0) say('There is nothing new to declare.')
  else if (!admin) say('For pages, run "hagg db pull --admin" or "hagg new feature <name> --table <table>".')
}

const isNamed = (names: readonly string[], name: string, db: Database): boolean =>
  names.some((one) => (db.dialect === 'sqlite' ? one.toLowerCase() === name.toLowerCase() : one === name))

async function unknownTables(
  project: Project,
  db: Database,
  only: string[],
  notes: string[],
): Promise<string[]> {
  const others = await otherTables(db, { folder: join(project.root, places.migrations) })
  const names = others.map(({ name }) => name)
  const missing = only.find((name) => !isNamed(names, name, db))
  if (missing !== undefined) {
    const meant = closest(missing, names)
    throw new UsageError(
      `The database has no table ${quote(missing)} besides the app's own.${meant ? ` Did you mean ${quote(meant)}?` : ''}`,
    )
  }
  const declared = project.tables.filter(isExisting).map(getTableName)
  // The tests run on SQLite too, to which letter case makes no other name.
  const taken = new Set(project.tables.map((table) => getTableName(table).toLowerCase()))
  return others.flatMap(({ name, schema, type, visible }) => {
    if ((only.length > 0 && !isNamed(only, name, db)) || (visible && isNamed(declared, name, db))) return []
    const reason = [
      taken.has(name.toLowerCase()) &&
        'another table has its name. To use it, make a view of it with a name of its own',
      !visible && 'its schema is not on the search_path, or comes too late there',
      type === 'virtual' && 'it is a virtual table',
    ].find(Boolean)
    if (reason) notes.push(`${quote(schema ? `${schema}.${name}` : name)} is left out, since ${reason}.`)
    else taken.add(name.toLowerCase())
    return reason ? [] : name
  })
}

/** What has come and gone since these tables were declared. It is only told, since the declarations are the user's. */
async function changesTo(tables: Table[], db: Database): Promise<string[]> {
  const notes: string[] = []
  for (const table of tables) {
    const [name, declared] = [getTableName(table), describeColumns(table).map(({ column }) => column.name)]
    const found = await readTable(db, name)
    const stored = found.columns.map((column) => column.name)
    const gone = declared.filter((one) => !isNamed(stored, one, db))
    if (stored.length === 0) notes.push(`${quote(name)} is declared, and the database does not have it.`)
    else if (gone.length > 0)
      notes.push(`${quote(name)} no longer has ${gone.map(quote).join(', ')}. Correct its declaration.`)
    for (const column of found.columns.filter((one) => !isNamed(declared, one.name, db))) {
      const chosen = await chooseType(db, found, column)
      if (chosen)
        notes.push(
          `${quote(name)} has a column that is not declared: column.${chosen.call}.named(${quote(column.name)})`,
        )
    }
  }
  return notes
}

let loads = 0

/** The tables of the file as it is now. */
async function exportedTables(root: string): Promise<Record<string, Table>> {
  const file = join(root, files.schema)
  const exports: object = existsSync(file) ? await import(`${pathToFileURL(file)}?${++loads}`) : {}
  return Object.fromEntries(Object.entries(exports).filter(([, value]) => is(value, AnyTable)))
}

/** Adds code at the end of a file, and imports those of the names that it uses and the file lacks. */
function append(
  edits: Edits,
  file: string,
  start: string,
  code: string,
  imports: Record<string, string[]>,
): void {
  const before = edits.exists(file) ? edits.read(file) : start
  const imported = before.match(/^import [^']*/gm)?.join() ?? ''
  const bare = code.replace(/"(?:[^"\\]|\\.)*"|\/\/.*/g, '')
  const lines = Object.entries(imports).flatMap(([from, names]) => {
    const lacking = names.filter((name) => {
      const word = name.replace('type ', '')
      return new RegExp(`(?<![.\\w])${word}[ .(]`).test(bare) && !new RegExp(`\\b${word}\\b`).test(imported)
    })
    return lacking.length > 0 ? `import { ${lacking.join(', ')} } from ${from}\n` : []
  })
  const head = /^(?:\/\/.*\n)*/.exec(before)?.[0] ?? ''
  edits.write(file, `${head}${lines.join('')}${before.slice(head.length)}\n${code}`)
}

/** Writes an entry for each table that has a key and none yet, and gives their names. */
async function addToPanel(
  project: Project,
  db: Database,
  edits: Edits,
  only: string[],
  notes: string[],
): Promise<string[]> {
  const variables = new Map(
    Object.entries(await exportedTables(project.root)).map(([name, table]) => [table, name]),
  )
  const present = edits.exists(files.admin) ? edits.read(files.admin) : ''
  const taken = new Set<string>()
  await project.inspect((_, routes) => {
    for (const { pattern } of routes) taken.add(/^\/admin\/([^/]+)/.exec(pattern)?.[1] ?? 'view')
  })
  const entries = new Map<string, string>()
  for (const [table, variable] of variables) {
    const isWanted = only.length === 0 || isNamed(only, getTableName(table), db)
    if (!isWanted || new RegExp(`adminTable\\(\\s*tables\\.${variable}\\b`).test(present)) continue
    const outline = await outlineOf(db, table)
    if (outline.keys.length === 0) continue
    const name = freeName(wordsIn(variable.replace(/Table(\d*)$/, '$1')).join('-'), taken)
    entries.set(name, adminEntry(name, table, outline, variables))
    for (const { column } of outline.secrets)
      notes.push(
        `${quote(getTableName(table))}: The column ${quote(column.name)} is named like a secret, so the panel leaves it out.`,
      )
  }
  if (entries.size === 0) return []
  const start = "import { adminTable } from '@hagg/lib/admin'\nimport * as tables from './schema.ts'\n"
  append(edits, files.admin, start, [...entries.values()].join(''), {})
  const [feature, tablesLine] = [edits.read(files.index), /^ *tables: .*,\n/m]
  if (!feature.includes('./admin.ts')) {
    if (!tablesLine.test(feature)) throw new UserError(`Cannot find the line "tables: …," in ${files.index}.`)
    edits.write(
      files.index,
      `import * as panel from './admin.ts'\n${feature.replace(tablesLine, '$&  admin: Object.values(panel),\n')}`,
    )
  }
  const grants = [...entries.keys()].map((name) => `p, admin, admin:${name}:*`)
  edits.update(places.policy, (policy) => grants.reduce(withLine, policy))
  return [...entries.keys()]
}
