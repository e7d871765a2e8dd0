// A generated migration records what its tables were like, so that one from a branch that did not know
// another's change is stopped. These lines are stored in projects: what `fingerprint` gives must never change.
import { createHash } from 'node:crypto'
import { UserError } from '../../../base/errors.ts'
import { directive, type Migration, wordsOf } from './files.ts'
import { keysOf, partsOf, referencesIn, type Shape } from './shape.ts'
import { namesUsedBy, normalize } from './syntax.ts'

export const generateAgain =
  'delete the migration that is not yet deployed from both folders, and generate it again'

/** Additions from two branches merge. A change merges with nothing. */
export type Verb = 'adds-to' | 'changes'

/** `subject` is a table, or `table.keys` for its keys and the references that rest on them. */
export const expectationLine = (verb: Verb, subject: string, shape: Shape): string =>
  `-- hagg:${verb} ${subject} ${fingerprint(shape, subject)}`

const expectationsOf = ({ text }: Migration): string[][] =>
  [...text.matchAll(directive('hagg:(adds-to|changes)'))].map(([, verb, rest]) => wordsOf(`${verb} ${rest}`))

export const hasExpectations = (file: Migration): boolean => expectationsOf(file).length > 0

/** The keys of a table, and the columns that they are made of. */
export function keyParts(shape: Shape, table: string): string[] {
  const keys = keysOf(shape.get(table))
  return [...keys, ...keys.flatMap(namesUsedBy).flatMap((name) => shape.get(table)?.columns.get(name) ?? [])]
}

export function fingerprint(shape: Shape, subject: string): string {
  const [table = '', keys] = subject.split('.')
  if (!shape.has(table)) return 'none'
  const incoming = () => referencesIn(shape).filter(({ parent }) => parent === table)
  const parts = keys
    ? [...keyParts(shape, table), ...incoming().map(({ table, sql }) => `${table} ${sql}`)]
    : partsOf(shape.get(table)).map(([, sql]) => sql)
  const text = [...new Set(parts.map(normalize))].sort().join('\n')
  return createHash('sha256').update(text).digest('hex').slice(0, 8)
}

/** A check to call for each migration in turn, with the shape that it meets. */
export function branchCheck(): (file: Migration, shape: Shape) => void {
  const earlier: { subject: string; verb: string; from: string; name: string }[] = []
  return (file, shape) => {
    for (const [verb = '', subject = '', from = ''] of expectationsOf(file)) {
      const before = earlier.filter((one) => one.subject === subject)
      earlier.push({ subject, verb, from, name: file.name })
      const met = fingerprint(shape, subject)
      if (met === from) continue
      // Where the branches parted, both found the same.
      const parting = before.findLastIndex((one) => one.from === from)
      const others = parting < 0 ? [] : before.slice(parting)
      const rival = others.find((one) => one.verb === 'changes')
      if (verb === 'adds-to' && met !== 'none' && !rival) continue
      const other = (rival ?? others[0])?.name
      throw new UserError(
        `The migration ${file.name} was generated without ${other ? `the change that ${other} makes` : 'a change that another migration makes'} ` +
          `to ${subject.replace(/(.+)\.keys/, 'the keys of $1, or the references to it')}. If they come from two branches, ${generateAgain}.`,
      )
    }
  }
}
