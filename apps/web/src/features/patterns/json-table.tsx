import type { Html } from '@hagg/lib/html'

const deepest = 5
const mostColumns = 12

const isNested = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !JSON.isRawJSON(value) && Object.keys(value).length > 0

/** Any JSON value as tables: a list of objects gets a column for each key, all else a row for each entry. */
function JsonTable({ value, depth = 0 }: { value: unknown; depth?: number }): Html {
  if (typeof value === 'string' && value.trim()) return <span style="white-space: pre-wrap">{value}</span>
  if (!isNested(value) || depth === deepest) {
    return <code class="text-primary-emphasis">{JSON.stringify(value)}</code>
  }
  const cell = (inner: unknown): Html => (
    <td>{inner !== undefined && <JsonTable value={inner} depth={depth + 1} />}</td>
  )
  const records = Array.isArray(value) && value.every((item) => isNested(item) && !Array.isArray(item))
  const rows = records ? value.map((item) => new Map(Object.entries(item))) : []
  const columns = [...new Set(rows.flatMap((row) => [...row.keys()]))]
  return (
    <table class={['table', { 'table-bordered': depth > 0 }]}>
      {records && columns.length <= mostColumns ? (
        <>
          <thead>
            <tr>
              {columns.map((key) => (
                <th scope="col">{key || '""'}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr>{columns.map((key) => cell(row.get(key)))}</tr>
            ))}
          </tbody>
        </>
      ) : (
        <tbody>
          {Object.entries(value).map(([key, inner]) => (
            <tr>
              <th scope="row" class="fw-medium text-body-secondary">
                {key || '""'}
              </th>
              {cell(inner)}
            </tr>
          ))}
        </tbody>
      )}
    </table>
  )
}

/** The tables in a card that scrolls sideways, by keyboard too. */
export function JsonCard({ value, label }: { value: unknown; label: string }): Html {
  return (
    <section class={['card overflow-x-auto', { 'p-3': !isNested(value) }]} aria-label={label} tabindex={0}>
      <JsonTable value={value} />
    </section>
  )
}
