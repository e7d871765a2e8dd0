// The comments in a generated migration that `migrate` acts on.
import { expectationLine, fingerprint, keyParts } from '../migrations/branches.ts'
import { rowCheckLine } from '../migrations/row-check.ts'
import { keysOf, partsOf, type Shape } from '../migrations/shape.ts'
import { keywords, namesUsedBy, normalize } from '../migrations/syntax.ts'
import type { TableChange } from './changes.ts'
import { needsRebuild } from './sqlite.ts'

/** What the migration takes for granted. `found` is the shape that it meets, and `left` the one that it leaves. */
export function expectations(found: Shape, left: Shape, changes: TableChange[]): string[] {
  function expect(subject: string, partsIn: (shape: Shape) => string[], isRemade = false): string[] {
    const kept = partsIn(left).map(normalize)
    if (isRemade || partsIn(found).some((part) => !kept.includes(normalize(part)))) {
      return [expectationLine('changes', subject, found)]
    }
    const differs = fingerprint(found, subject) !== fingerprint(left, subject)
    return differs ? [expectationLine('adds-to', subject, found)] : []
  }

  return [...found.keys()].flatMap((table) => {
    const change = changes.find(({ name }) => name === table)
    const keyed = keyParts(found, table).flatMap(namesUsedBy)
    const rewritesKey = change?.rewrites.some(({ column }) => keyed.includes(column))
    return [
      ...expect(
        table,
        (shape) => partsOf(shape.get(table)).map(([, sql]) => sql),
        change && needsRebuild(change),
      ),
      ...expect(`${table}.keys`, (shape) => keyParts(shape, table), rewritesKey),
    ]
  })
}

/** Has every value checked that changes its type. */
export function rowChecks(changes: TableChange[]): string[] {
  return changes.flatMap(({ name: table, before, rewrites }) => {
    const primary = keysOf(before).find((sql) => keywords(sql).includes('primary key'))
    const key = primary ? namesUsedBy(primary).filter((name) => before.columns.has(name)) : []
    return rewrites
      .filter(({ from, to }) => from !== to)
      .map(({ column, from, to }) => rowCheckLine({ table, column, from, to, key }))
  })
}
