import type { Context } from '@hagg/lib/context'
import type { Deps } from '@hagg/lib/features'
import type { Html } from '@hagg/lib/html'
import { format } from '@hagg/lib/i18n'
import { shortened } from './details.ts'
import { t } from './messages.ts'
import { paths } from './paths.ts'
import type { Told } from './words.ts'

const mostShown = 20

/** What each value was before and after. */
export function Changes({ changes }: Pick<Told, 'changes'>): Html {
  const sides = (['before', 'after'] as const).filter((side) =>
    changes.some((one) => one[side] !== undefined),
  )
  const headings = { before: t('Before'), after: t('After') }
  return (
    <table class="changes">
      <thead>
        <tr>
          <th scope="col">{t('Field')}</th>
          {sides.map((side) => (
            <th scope="col">{headings[side]}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {changes.map((change) => (
          <tr>
            <th scope="row">{change.label}</th>
            {sides.map((side) => (
              <td class={side} dir="auto">
                {change[side] || '–'}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  )
}

/** The latest entries about one row, for those who may read the log. */
export async function History(ctx: Context, row: string, { audit }: Deps): Promise<Html | undefined> {
  if (!ctx.mayVisit(paths.show)) return undefined
  const { rows, next } = await audit.rows.slice({
    filter: { rowName: { is: shortened(row) } },
    limit: mostShown,
  })
  if (rows.length === 0) return undefined
  return (
    <section class="card card-body mt-3">
      <h2>{next ? t('History: the last {count} entries', { count: mostShown }) : t('History')}</h2>
      <ol class="history">
        {rows.map((entry) => {
          const { sentence, changes } = audit.tell(entry)
          return (
            <li>
              <p>
                {sentence} <a href={paths.show(entry)}>{format.dateTime(entry.at)}</a>
              </p>
              {changes.some(({ before }) => before !== undefined) && <Changes changes={changes} />}
            </li>
          )
        })}
      </ol>
    </section>
  )
}
