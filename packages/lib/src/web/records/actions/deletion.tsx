import { InvalidInput } from '../../../base/errors.ts'
import { inWords } from '../../../base/text/words.ts'
import { ConstraintError } from '../../../data/db/index.ts'
import { innerKey, type Rows } from '../../../data/store/define.ts'
import type { AnyRow } from '../../../data/store/types.ts'
import { format, translations } from '../../../view/i18n/index.ts'
import type { Context } from '../../context/index.ts'
import { t } from '../show/messages.ts'
import { type ActionOptions, type ActionPlace, answer, type Outlook } from './run.tsx'

export interface DeletionOptions<Row> extends ActionPlace<Row> {
  /** Takes the place of `store.delete`. */
  run?(row: Row): PromiseLike<unknown>
  /** In place of "This cannot be undone." and "3 entries were deleted." */
  confirm?: ActionOptions<Row>['confirm']
  done?: ActionOptions<Row>['done']
}

/** A table is called by its name in words, which the app's own catalogs may translate. */
const translate: (text: string) => string = translations({})

/** Says in words what keeps a row that cannot be deleted. */
export async function deleteRow(row: AnyRow, run: (row: AnyRow) => PromiseLike<unknown>): Promise<void> {
  try {
    await run(row)
  } catch (error) {
    if (!(error instanceof ConstraintError && error.kind === 'foreign-key')) throw error
    throw new InvalidInput('', t('Entries in “{table}” still refer to this.', { table: error.table }))
  }
}

/**
 * Asks for a GET and deletes for a POST. The question says what goes with the rows, or what keeps them.
 *
 * @example confirmDeletion(ctx, tickets, { Page, id: ctx.params.id, back: paths.list() })
 */
export function confirmDeletion<Row>(
  ctx: Context,
  rows: Rows<Row>,
  options: DeletionOptions<NoInfer<Row>>,
): Promise<Response> {
  const store = rows[innerKey]
  // The options have been checked against the store; from here on its values go by name.
  const { run: own, ...place } = options as DeletionOptions<AnyRow>

  async function run(row: AnyRow): Promise<void> {
    // It may have gone with another of the rows.
    if (await store.find(row)) await deleteRow(row, own ?? store.delete)
  }

  const outlook: Outlook = async (chosen) => {
    const { blocking, deleted, cleared } = Object.groupBy(
      await store.dependents(chosen),
      ({ effect }) => effect,
    )
    const note = (heading: string, tables: typeof deleted) =>
      tables && [
        <p class="mb-1">{heading}</p>,
        <ul>
          {tables.map(({ table, count }) => (
            <li>{`${translate(inWords(table))}: ${format.number(count)}`}</li>
          ))}
        </ul>,
      ]
    const notes = blocking
      ? note(t('These still refer to it, so it cannot be deleted:'), blocking)
      : [
          note(t('These are deleted too:'), deleted),
          note(t('These stay, and lose their reference:'), cleared),
        ]
    return { notes, refused: blocking !== undefined }
  }

  const done = (what: { count: number; title: string }) =>
    what.count > 1 ? t('{count, number} entries were deleted.', what) : t('“{title}” was deleted.', what)
  const action = {
    ...place,
    label: t('Delete'),
    confirm: place.confirm ?? t('This cannot be undone.'),
    danger: true,
    run,
    done: place.done ?? done,
  }
  return answer(ctx, store, action, outlook)
}
