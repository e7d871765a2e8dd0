import { UsageError } from '@hagg/lib/cli'
import { closest, quote } from '@hagg/lib/text'
import { camel, capital, snake, wordsOf } from '../words.ts'
import { synonyms, type TypeName, typeNames } from './kinds.ts'

/** One `name:type` of the command line. */
export interface FieldSpec {
  /** `author` */
  name: string
  /** The column in code: `authorId` for a ref, and otherwise the name. */
  key: string
  label: string
  type: TypeName
  optional: boolean
  /** The words of an enum. */
  values: string[]
  /** Those of a decimal. */
  places: number
  /** The table of a ref or a many, as it was typed. */
  target: string
  cascade: boolean
  unique: boolean
  /** A ref to the user who adds the row, which no form has. */
  creator?: boolean
}

const mostFields = 50
/** Columns that the databases keep for themselves, and members of every object or Drizzle table. */
const reserved = 'rowid ctid tableoid xmin xmax cmin cmax then getSql'.split(' ')

/** `parent` is the field that `--parent` stands for. It comes first. */
export function parseFields(
  typed: readonly string[],
  parent?: string,
  owner?: { kind: string; key: string },
): FieldSpec[] {
  const texts = parent ? [parent, ...typed] : typed
  if (typed.length > mostFields) throw new UsageError(`A feature takes at most ${mostFields} fields.`)
  const fields = texts.map(parseField)
  const owners = new Map([
    ['id', 'the id that every table gets'],
    ['createdAt', 'the createdAt that every table gets'],
  ])
  // A link is made from a row, whose `team` would take the place of the one in the address.
  if (owner)
    for (const name of [owner.kind, owner.key]) owners.set(name, `the ${owner.key} that says whose a row is`)
  for (const [at, { name, key, type }] of fields.entries()) {
    const given = quote(texts[at] ?? '')
    for (const taken of new Set([name, key, ...(type === 'ref' || type === 'file' ? [`${name}Name`] : [])])) {
      const holder = owners.get(taken)
      if (holder)
        throw new UsageError(`The field ${given} clashes with ${holder}. Rename it or leave it out.`)
      owners.set(taken, parent && at === 0 ? `the ${key} that --parent adds` : `the field ${given}`)
    }
  }
  return fields
}

function parseField(text: string): FieldSpec {
  const fail = (problem: string) => new UsageError(`The field ${quote(text)} ${problem}`)
  const [given = '', typed = 'string', ...rest] = text.replace(/\?(?=:|$)/g, '').split(':')
  const creator = typed.toLowerCase() === 'creator'
  if (creator) rest.unshift('users')
  const wanted = creator ? 'ref' : typed.toLowerCase()
  const type = typeNames.find((known) => known === wanted) ?? synonyms.get(wanted)
  if (!type) {
    const known = [...typeNames, 'creator']
    const meant = closest(typed, known)
    const hint = meant ? ` Did you mean ${meant}?` : ''
    throw fail(`has the unknown type ${quote(typed)}.${hint} The types are: ${known.join(', ')}.`)
  }

  const refers = type === 'ref' || type === 'many'
  const hasArgument = type === 'enum' || refers || (type === 'decimal' && /^-?\d/.test(rest[0] ?? ''))
  const argument = hasArgument ? rest.shift() : undefined
  if (refers && !argument)
    throw fail(`must name a table, as in ${type === 'ref' ? 'author:ref:users' : 'tags:many:tags'}.`)
  if (type === 'decimal' && !/^(\d|1[0-7])$/.test(argument ?? '2'))
    throw fail('must have from 0 to 17 places, as in rate:decimal:4.')
  const values = type === 'enum' ? (argument ?? '').split(',') : []
  const valid = values.every((value) => /^[a-z\d][\w-]{0,39}$/i.test(value))
  if (type === 'enum' && (!valid || values.length < 2 || new Set(values).size < values.length)) {
    throw fail(
      'must list two or more different words of a to z, digits, - and _, as in status:enum:draft,live.',
    )
  }
  const mayBeUnique = !['boolean', 'file', 'many', 'text'].includes(type)
  const allowed = ['optional', ...(mayBeUnique ? ['unique'] : []), ...(type === 'ref' ? ['cascade'] : [])]
  const extra = rest.find((word) => !allowed.includes(word))
  if (extra !== undefined) throw fail(`has ${quote(extra)}, where it can take only ${allowed.join(' or ')}.`)
  const optional = type === 'many' || /\?(:|$)/.test(text) || rest.includes('optional')
  if (optional && type === 'boolean') throw fail('cannot be optional: a box is either ticked or not.')

  const typedWords = wordsOf(given, 'The field name')
  const words =
    type === 'ref' && typedWords.length > 1 && typedWords.at(-1) === 'id'
      ? typedWords.slice(0, -1)
      : typedWords
  const name = camel(words)
  if (reserved.includes(name) || name in Object.prototype) {
    throw fail(`has a name that JavaScript or the database keeps for itself. Try my_${snake(name)}.`)
  }
  const [key, label] = [type === 'ref' ? `${name}Id` : name, capital(words.join(' '))]
  return {
    name,
    key,
    label,
    type,
    optional,
    values,
    places: type === 'decimal' ? Number(argument ?? 2) : 0,
    target: (refers && argument) || '',
    cascade: rest.includes('cascade'),
    unique: rest.includes('unique'),
    creator,
  }
}
