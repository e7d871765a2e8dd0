import { quote as cite } from '../../../base/text/index.ts'
import { expectedOf } from '../migrations/conversions.ts'
import { isKey, namesUsedBy, normalize, parseColumn, parseReference } from '../migrations/syntax.ts'
import { coming, type TableChange } from './changes.ts'
import { choicesOf, lostChoices } from './renames.ts'

/** What a change deletes, and each way in which rows can make it fail. */
export function warningsFor(change: TableChange): string[] {
  const { name, before, after, columns, rewrites } = change
  if (change.created) return []
  if (change.dropped) return [`The table ${name} is deleted with its rows.`]
  const was = (column: string) => parseColumn(before.columns.get(column) ?? '')
  const now = (column: string) => parseColumn(after.columns.get(column) ?? '')
  return [
    ...columns.removed.map((column) => `${name}.${column} is deleted with its values.`),
    ...columns.added
      .filter((column) => now(column).required && !now(column).hasDefault)
      .map(
        (column) => `${name}.${column} is required and has no .default(), so this fails if ${name} has rows.`,
      ),
    ...columns.changed
      .filter((column) => now(column).required && !was(column).required)
      .map((column) => `${name}.${column} becomes required, so this fails if a row has no value for it.`),
    ...rewrites
      .filter(({ converts, from, to }) => converts && expectedOf(from, to))
      .map(
        ({ column, from, to }) =>
          `${name}.${column} changes its type, so this fails if a value is not ${expectedOf(from, to)}${to === 'id' ? ', or is there twice' : ''}.`,
      ),
    ...[...after.columns.keys()].flatMap((column) => choiceWarnings(change, column)),
    ...tightenedRules(change),
  ]
}

function choiceWarnings(change: TableChange, column: string): string[] {
  const { name, before, after } = change
  if (before.columns.has(column) && !choicesOf(before, column) && choicesOf(after, column))
    return [`${name}.${column} becomes an enum, so this fails if a row has another value.`]
  return lostChoices(change, column).map(
    ([choice, flag]) =>
      `${name}.${column} loses the value ${cite(choice)}, so this fails if a row has it. To keep such rows, ` +
      `delete the two files and generate them with ${flag}`,
  )
}

/** The new keys, references and checks that rows from before can break. */
function tightenedRules({ name, before, after, constraints, indexes }: TableChange): string[] {
  // A rule that only got another name still holds.
  const rule = (sql: string) => normalize(sql).replace(/^(constraint|create unique index) \S+ /, '')
  const known = [...before.constraints.values(), ...before.indexes.values()].map(rule)
  const hasValues = (column: string) =>
    after.columns.has(column) &&
    (before.columns.has(column) || parseColumn(after.columns.get(column) ?? '').hasDefault)

  return [...coming(constraints), ...coming(indexes)].flatMap((own) => {
    const sql = after.constraints.get(own) ?? after.indexes.get(own) ?? ''
    const [reference, used] = [parseReference(sql), namesUsedBy(sql)]
    const isEnum = own === `${name}_${used[0]}_enum`
    if (isEnum || known.includes(rule(sql))) return []
    if (reference) {
      const warning = `${name} gets the reference ${own}, so this fails if a row refers to no row of ${reference.parent}.`
      return reference.columns.every(hasValues) ? warning : []
    }
    if (isKey(sql)) {
      return used.some(hasValues)
        ? `${name} gets the key ${own}, so this fails if two rows are alike in it.`
        : []
    }
    return after.constraints.has(own)
      ? `${name} gets the check ${own}, so this fails if a row breaks it.`
      : []
  })
}
