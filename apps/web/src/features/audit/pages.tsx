import type { Context } from '@hagg/lib/context'
import { found } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import { format } from '@hagg/lib/i18n'
import { List, recordList } from '@hagg/lib/records'
import type { UserHandler } from '@hagg/lib/routing'
import { Page } from '../../layout/index.ts'
import { Changes } from './history.tsx'
import { t } from './messages.ts'
import { paths } from './paths.ts'

const listOf = ({ audit }: Deps) =>
  recordList(audit.definition, {
    paths,
    id: 'admin-rows',
    fileName: 'audit',
    columns: [
      {
        name: 'action',
        label: () => t('What'),
        sort: 'action',
        draw: (entry) => audit.tell(entry).sentence,
        class: 'audit-sentence',
      },
      'actor',
      'source',
      'at',
    ],
    search: ['action', 'code', 'subject', 'actor', 'source', 'details'],
    exported: ['action', 'subject', 'actor', 'source', 'at', 'details'],
    filters: ['actor', 'action', 'at'],
    sort: ['at', 'desc'],
  })

/** The filter offers the actions that have a sentence, and takes any other that the address names. */
function rowsFor({ audit, db }: Deps, ctx: Context) {
  const actions = new Set([...audit.actions, ctx.hono.req.query('is_action') || []].flat())
  return audit.definition(db, { values: { action: () => [...actions] } })
}

export function listEntries(deps: Deps): UserHandler {
  const entries = listOf(deps)
  return async (ctx) => {
    const list = await entries.read(ctx, rowsFor(deps, ctx))
    return ctx.render(
      <Page title={t('Audit log')}>
        <List list={list} label={t('Audit log')} />
      </Page>,
      { status: list.status },
    )
  }
}

export function exportEntries(deps: Deps): UserHandler {
  const entries = listOf(deps)
  return (ctx) =>
    entries.export(ctx, rowsFor(deps, ctx), (filtered) =>
      deps.record({ action: 'admin.audit.export', details: { filtered } }),
    )
}

export const showEntry =
  ({ audit }: Deps): UserHandler<typeof paths.show> =>
  async (ctx) => {
    const entry = found(await audit.rows.find(ctx.params.id))
    const { sentence, changes, facts } = audit.tell(entry)
    const circumstances = [
      { label: t('Who'), text: entry.actor },
      { label: t('About'), text: !sentence.includes(entry.subject ?? '') && entry.subject },
      { label: t('When'), text: format.dateTime(entry.at) },
      { label: t('From'), text: entry.source },
    ]
    return ctx.render(
      <Page title={sentence}>
        <div class="page-form">
          {changes.length > 0 && (
            <div class="card card-body">
              <Changes changes={changes} />
            </div>
          )}
          <div class="card card-body">
            <dl class="record-values">
              {[...circumstances, ...facts].map(
                ({ label, text }) => text && [<dt>{label}</dt>, <dd>{text}</dd>],
              )}
            </dl>
          </div>
        </div>
      </Page>,
    )
  }
