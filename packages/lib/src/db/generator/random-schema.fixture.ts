// Random schemas as plain data. Every part has an id that outlives its name, so two versions can be compared.
import { isDeepStrictEqual } from 'node:util'
import { type Chance, samples, sampleValue } from './random-values.fixture.ts'

const kinds = [...Object.keys(samples), 'text', 'text', 'integer', 'enum', 'enum', 'id']
const words = ['wip', 'done', "it's", 'a=b', '1', 'true', '', 'x.y', 'a\rb']
export const family = (kind) => ({ id: 'integer', bigint: 'integer', enum: 'text' })[kind] ?? kind

const freeWord = (chance, own) =>
  chance.pick(words.filter((word) => !Object.values(own.choices).includes(word)))

function retype(chance, own, kind) {
  Object.assign(own, { kind, initial: undefined, choices: {} })
  if (kind === 'enum') for (const _ of chance.times(1, 3)) own.choices[chance.id('v')] = freeWord(chance, own)
}

function addColumn(chance, own, kind = chance.pick(kinds)) {
  const id = chance.id(chance.pick(['c', 'dueOn']))
  const fresh = { name: id, group: chance.below(8), required: chance.oneIn(4), unique: chance.oneIn(6) }
  retype(chance, fresh, kind)
  if (chance.oneIn(3)) fresh.initial = sampleValue(chance, fresh)
  own.columns[id] = fresh
  return fresh
}

function addTable(chance, schema) {
  const id = chance.id('t')
  const own = { name: id, columns: {}, indexes: {}, checks: {} }
  schema[id] = own
  if (!chance.oneIn(3)) addColumn(chance, own, 'id')
  for (const _ of chance.times(1, 4)) addColumn(chance, own)
  if (chance.oneIn(2)) own.key = someColumns(chance, own)
  return own
}

const someColumns = (chance, own) => [
  ...new Set(chance.times(1, 2).map(() => chance.pick(Object.keys(own.columns)))),
]
const isTarget = (own, id) => own.columns[id]?.kind === 'id' || own.columns[id]?.unique || `${own.key}` === id

function refer(chance, schema, own, id) {
  const targets = Object.entries(schema).flatMap(([parent, theirs]) =>
    Object.keys(theirs.columns).flatMap((key) =>
      isTarget(theirs, key) && key !== id ? { parent, key } : [],
    ),
  )
  const target = chance.pick(targets)
  if (!target) return
  const { kind } = schema[target.parent].columns[target.key]
  const from = id ? own.columns[id] : addColumn(chance, own, family(kind))
  if (family(from.kind) !== family(kind)) retype(chance, from, family(kind))
  from.reference = { ...target, onDelete: chance.pick([undefined, 'cascade', 'set null', 'restrict']) }
}

const dropOne = (chance, parts) => delete parts[chance.pick(Object.keys(parts))]

/** Each changes `own`, a table of `schema`, or `one`, its column under `id`. */
const changes = {
  addColumn: ({ chance, own }) => addColumn(chance, own),
  dropColumn: ({ own, id }) => delete own.columns[id],
  replaceColumns({ chance, own }) {
    own.columns = {}
    addColumn(chance, own)
  },
  renameColumn: ({ chance, one }) => (one.name = chance.id('newName')),
  addTable({ chance, schema }) {
    const own = addTable(chance, schema)
    if (chance.oneIn(2)) refer(chance, schema, own)
  },
  dropTable: ({ chance, schema }) => Object.keys(schema).length > 1 && dropOne(chance, schema),
  renameTable({ chance, schema, own }) {
    const former = own.name
    own.name = chance.id('renamed_')
    if (chance.oneIn(3)) addTable(chance, schema).name = former
  },
  type({ chance, schema, id, one }) {
    retype(chance, one, chance.pick(kinds))
    for (const other of Object.values(schema).flatMap(({ columns }) => Object.values(columns))) {
      if (other.reference?.key === id) retype(chance, other, family(one.kind))
    }
  },
  required: ({ one }) => (one.required = !one.required),
  initial: ({ chance, one }) => (one.initial = chance.oneIn(3) ? undefined : sampleValue(chance, one)),
  enum({ chance, own }) {
    const one =
      Object.values(own.columns).find(({ kind }) => kind === 'enum') ?? addColumn(chance, own, 'enum')
    const [first, second] = Object.keys(one.choices)
    const { choices } = one
    chance.pick([
      () => (choices[chance.id('v')] = freeWord(chance, one)),
      () => (choices[first] = freeWord(chance, one)),
      () => second && delete choices[first],
      () => second && Object.assign(choices, { [first]: choices[second], [second]: choices[first] }),
    ])()
  },
  key({ chance, own }) {
    for (const one of Object.values(own.columns)) if (one.kind === 'id') one.kind = 'integer'
    own.key = chance.oneIn(4) ? undefined : someColumns(chance, own)
  },
  unique: ({ one }) => (one.unique = !one.unique),
  addReference: ({ chance, schema, own, id }) => refer(chance, schema, own, chance.oneIn(2) ? id : undefined),
  alterReference({ chance, own }) {
    const one = Object.values(own.columns).find(({ reference }) => reference)
    if (one) one.reference = chance.oneIn(2) ? undefined : { ...one.reference, onDelete: 'no action' }
  },
  addIndex({ chance, own }) {
    const name = chance.oneIn(3) ? chance.pick(Object.keys(own.indexes)) : undefined
    own.indexes[name ?? chance.id('i')] = {
      on: someColumns(chance, own),
      unique: chance.oneIn(3),
      partial: chance.oneIn(3),
    }
  },
  dropIndex: ({ chance, own }) => dropOne(chance, own.indexes),
  addCheck: ({ chance, own, id }) => (own.checks[chance.id('k')] = id),
  dropCheck: ({ chance, own }) => dropOne(chance, own.checks),
}
export const changeNames = [...Object.keys(changes), 'type', 'type', 'type', 'enum', 'addColumn']

export function changed(chance: Chance, original, names: string[]) {
  const schema = copy(original)
  for (const name of names) {
    const own = chance.pick(Object.values(schema))
    const id = chance.pick(Object.keys(own.columns))
    changes[name]({ chance, schema, own, id, one: own.columns[id] })
    repair(chance, schema)
  }
  return schema
}

export function randomSchema(chance: Chance) {
  const schema = {}
  for (const _ of chance.times(1, 3)) addTable(chance, schema)
  repair(chance, schema)
  return changed(
    chance,
    schema,
    chance.times(1, 5).map(() => chance.pick(['addReference', 'addIndex', 'addCheck'])),
  )
}

/** Takes out what a change has left without sense, as the compiler or the generator would have someone do. */
function repair(chance, schema) {
  for (const own of Object.values(schema)) {
    if (Object.keys(own.columns).length === 0) addColumn(chance, own)
    const [id, ...surplus] = Object.values(own.columns).filter(({ kind }) => kind === 'id')
    for (const one of surplus) one.kind = 'integer'
    const indexable = (key) => own.columns[key] && own.columns[key].kind !== 'json'
    if (id || !own.key?.every(indexable)) own.key = undefined
    for (const [name, { on }] of Object.entries(own.indexes))
      if (!on.every(indexable)) delete own.indexes[name]
    for (const [name, key] of Object.entries(own.checks)) if (!own.columns[key]) delete own.checks[name]
    for (const [key, one] of Object.entries(own.columns)) {
      one.unique &&= indexable(key)
      one.required ||= one === id || Boolean(own.key?.includes(key))
      const isChoice = one.kind !== 'enum' || Object.values(one.choices).includes(one.initial)
      if (one === id || !isChoice) one.initial = undefined
    }
  }
  for (const one of Object.values(schema).flatMap(({ columns }) => Object.values(columns))) {
    const { parent, key } = one.reference ?? {}
    const holds = schema[parent] && isTarget(schema[parent], key)
    if (!holds || family(schema[parent].columns[key].kind) !== family(one.kind)) one.reference = undefined
  }
}

const isRecord = (value) => value?.constructor === Object
const copy = (value) =>
  isRecord(value) ? Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copy(part)])) : value

/** What merging the source of two branches gives. Where both changed one column, ours wins. */
export function merged(chance: Chance, original, mine, yours) {
  function merge(base, ours, theirs) {
    if (isDeepStrictEqual(base, ours)) return theirs
    if (![base, ours, theirs].every(isRecord) || 'kind' in base || 'on' in base) return ours
    const entries = Object.keys({ ...ours, ...theirs }).map((key) => [
      key,
      merge(base[key], ours[key], theirs[key]),
    ])
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined))
  }
  const schema = copy(merge(original, mine, yours))
  repair(chance, schema)
  // Both may have given a new table the name that a renamed one had.
  for (const [id, own] of Object.entries(schema)) {
    const isTaken = Object.values(schema).some((other) => other !== own && other.name === own.name)
    if (isTaken && !(id in mine)) own.name = id
  }
  return schema
}
