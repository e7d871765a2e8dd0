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
  /** The table of a ref, as it was typed. */
  target: string
  cascade: boolean
}

const mostFields = 50
/** Columns that the databases keep for themselves, and members of every object or Drizzle table. */
const reserved = 'rowid ctid tableoid xmin xmax cmin cmax then getSql'.split(' ')

export function parseFields(texts: readonly string[]): FieldSpec[] {
  if (texts.length > mostFields) throw new UsageError(`A feature takes at most ${mostFields} fields.`)
  const fields = texts.map(parseField)
  const owners = new Map([
    ['id', 'the id that every table gets'],
    ['createdAt', 'the createdAt that every table gets'],
  ])
  for (const [at, { name, key, type }] of fields.entries()) {
    const given = quote(texts[at] ?? '')
    for (const taken of type === 'ref' ? [name, key, `${name}Name`] : [key]) {
      const owner = owners.get(taken)
      if (owner) throw new UsageError(`The field ${given} clashes with ${owner}. Rename it or leave it out.`)
      owners.set(taken, `the field ${given}`)
    }
  }
  return fields
}

function parseField(text: string): FieldSpec {
  const fail = (problem: string) => new UsageError(`The field ${quote(text)} ${problem}`)
  const [given = '', typed = 'string', ...rest] = text.replace(/\?(?=:|$)/g, '').split(':')
  const type = typeNames.find((known) => known === typed.toLowerCase()) ?? synonyms.get(typed.toLowerCase())
  if (!type) {
    const meant = closest(typed, typeNames)
    const hint = meant ? ` Did you mean ${meant}?` : ''
    throw fail(`has the unknown type ${quote(typed)}.${hint} The types are: ${typeNames.join(', ')}.`)
  }

  const argument = type === 'enum' || type === 'ref' ? rest.shift() : undefined
  if (type === 'ref' && !argument) throw fail('must name a table, as in author:ref:users.')
  const values = type === 'enum' ? (argument ?? '').split(',') : []
  const valid = values.every((value) => /^[a-z\d][\w-]{0,39}$/i.test(value))
  if (type === 'enum' && (!valid || values.length < 2 || new Set(values).size < values.length)) {
    throw fail(
      'must list two or more different words of a to z, digits, - and _, as in status:enum:draft,live.',
    )
  }
  const allowed = type === 'ref' ? ['optional', 'cascade'] : ['optional']
  const extra = rest.find((word) => !allowed.includes(word))
  if (extra !== undefined) throw fail(`has ${quote(extra)}, where it can take only ${allowed.join(' or ')}.`)
  const optional = /\?(:|$)/.test(text) || rest.includes('optional')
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
    target: argument ?? '',
    cascade: rest.includes('cascade'),
  }
}
