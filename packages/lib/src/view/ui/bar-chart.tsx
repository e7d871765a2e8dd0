import type { Html } from '../html/index.ts'
import { format } from '../i18n/index.ts'

export interface Bar {
  label: string
  value: number
}

/**
 * A small chart of values from 0 up, drawn without a script. A screen reader gets each bar as an item of a list.
 *
 * @example <BarChart label="Orders" bars={[{ label: 'May', value: 12 }, { label: 'June', value: 30 }]} />
 */
export function BarChart({ label, bars }: { label: string; bars: readonly Bar[] }): Html {
  const highest = bars.reduce((most, { value }) => Math.max(most, value), 0)
  return (
    <div class="bar-chart">
      <span aria-hidden="true">{highest > 0 && format.number(highest)}</span>
      <ol aria-label={label}>
        {bars.map(({ label, value }) => {
          const text = `${label}: ${format.number(value)}`
          return (
            <li title={text} style={`--share:${value > 0 ? (value / highest).toFixed(3) : 0}`}>
              <span class="visually-hidden">{text}</span>
            </li>
          )
        })}
      </ol>
      <div aria-hidden="true">
        <span>{bars[0]?.label}</span>
        <span>{bars.length > 1 && bars.at(-1)?.label}</span>
      </div>
    </div>
  )
}
