import type { Html } from '@hagg/lib/html'
import { printable } from '@hagg/lib/text'
import { type Choice, type Column, choices } from './columns.ts'
import { t } from './messages.ts'
import type { Sheet } from './sheet.ts'

export const labels: Record<Choice, () => string> = {
  username: () => t('Username'),
  email: () => t('Email'),
  name: () => t('Name'),
  firstName: () => t('First name'),
  lastName: () => t('Last name'),
  roles: () => t('Roles'),
  status: () => t('Status'),
  disabled: () => t('Disabled (yes or no)'),
  enabled: () => t('Active (yes or no)'),
  ignore: () => t('Do not import'),
}

/** The page's `--map`. A directory's export has dozens of columns, so those that do not count are folded away. */
export function ColumnChoices({ columns, sheet }: { columns: Column[]; sheet: Sheet }): Html {
  const { read = [], left = [] } = Object.groupBy(columns, ({ use, looksLike }) =>
    looksLike || !['unknown', 'ignore', 'password'].includes(use) ? 'read' : 'left',
  )
  const grid = (some: Column[]) => (
    <div class="row row-cols-1 row-cols-sm-2 row-cols-xl-4 g-3">
      {some.map((column) => (
        <ColumnChoice column={column} sheet={sheet} />
      ))}
    </div>
  )
  return (
    <>
      {grid(read)}
      {left.length > 0 && (
        <details class="mt-3" open={read.length === 0}>
          <summary class="mb-2">
            {t('{count, plural, one {# column is} other {# columns are}} not imported', {
              count: left.length,
            })}
          </summary>
          {grid(left)}
        </details>
      )}
    </>
  )
}

function ColumnChoice({ column, sheet }: { column: Column; sheet: Sheet }): Html {
  const { heading, at, use, looksLike } = column
  const id = `column-${at}`
  const sample = Iterator.from(sheet.rows)
    .find(({ cells }) => cells[at])
    ?.cells[at]?.slice(0, 60)
  const chosen = use === 'unknown' || use === 'password' ? 'ignore' : use
  // An unknown column stays unknown, so that it is judged again beside the other choices.
  const sentFor = (choice: Choice) =>
    use === 'unknown' && !looksLike && choice === 'ignore' ? '' : `${at}=${choice}`
  return (
    <div>
      <label for={id} class="form-label d-block text-truncate">
        {printable(heading.slice(0, 200))}
      </label>
      <select
        id={id}
        name="map"
        class={['form-select', { 'is-invalid': Boolean(looksLike) }]}
        disabled={use === 'password'}
        aria-describedby={`${id}-help`}
      >
        {looksLike && <option value="">{t('Choose…')}</option>}
        {choices.map((choice) => (
          <option value={sentFor(choice)} selected={!looksLike && choice === chosen}>
            {labels[choice]()}
          </option>
        ))}
      </select>
      <div id={`${id}-help`} class="form-text text-break">
        {use === 'password' ? t('Passwords are never imported.') : printable(sample ?? t('(empty)'))}
      </div>
    </div>
  )
}
