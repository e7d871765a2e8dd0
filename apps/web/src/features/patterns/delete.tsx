import { Icon } from '@hagg/lib/assets'
import type { Context } from '@hagg/lib/context'
import { found } from '@hagg/lib/errors'
import { Partial } from '@hagg/lib/htmx'
import { path } from '@hagg/lib/routing'
import { Dialog } from '@hagg/lib/ui'
import { EmptyState, PostButton } from '../../layout/index.ts'
import { Demo, type Pattern } from './gallery.tsx'
import { t } from './messages.ts'

declare module '@hagg/lib/session' {
  interface SessionData {
    patternFiles: string[]
  }
}

const samples = ['budget.ods', 'minutes.txt', 'roadmap.pdf']
const page = path('/patterns/delete')
const remove = path('/patterns/delete/:name')
const filesOf = (ctx: Context): string[] => ctx.session.get('patternFiles') ?? samples
const question = (name: string): string => t('Delete {name}?', { name })

function Files({ ctx, asking }: { ctx: Context; asking?: string }) {
  const files = filesOf(ctx)
  return (
    <Demo of={deleteWithConfirm}>
      <Partial id="files" class="card" hx-target:inherited="#files">
        {files.length === 0 && <EmptyState icon="folder2-open">{t('Nothing is left.')}</EmptyState>}
        <ul class="list-group list-group-flush">
          {files.map((name) => (
            <li class="list-group-item bg-transparent d-flex align-items-center justify-content-between py-3">
              {name}
              {/* htmx asks and posts. Without it, the link leads to the same question on a page. */}
              <a
                class="btn btn-sm btn-outline-danger"
                href={remove({ name })}
                hx-post={remove({ name })}
                hx-confirm={question(name)}
              >
                <Icon name="trash" /> {t('Delete')} <span class="visually-hidden">{name}</span>
              </a>
            </li>
          ))}
        </ul>
        <div class="card-footer list-foot justify-content-end">
          <PostButton id="restore" action={page()} hx-post={page()}>
            {t('Start over')}
          </PostButton>
        </div>
        {asking && (
          <Dialog title={question(asking)} closeUrl={page()}>
            <PostButton action={remove({ name: asking })} class="btn btn-danger">
              {t('Delete')}
            </PostButton>
          </Dialog>
        )}
      </Partial>
    </Demo>
  )
}

export const deleteWithConfirm: Pattern = {
  title: () => t('Delete with confirm'),
  lead: () => t('A row goes only after a question.'),
  icon: 'trash',
  path: page,
  routes(route) {
    const existing = (ctx: Context, name: string): string => found(filesOf(ctx).find((file) => file === name))
    route.get(page, (ctx) => ctx.render(<Files ctx={ctx} />))
    route.get(remove, (ctx) => ctx.render(<Files ctx={ctx} asking={existing(ctx, ctx.params.name)} />))
    route.post(remove, async (ctx) => {
      const name = existing(ctx, ctx.params.name)
      await ctx.session.update('patternFiles', (files = samples) => files.filter((file) => file !== name))
      ctx.toast(t('{name} is deleted.', { name })).success()
      return ctx.render(<Files ctx={ctx} />, { orRedirect: page() })
    })
    route.post(page, async (ctx) => {
      await ctx.session.set('patternFiles', undefined)
      return ctx.render(<Files ctx={ctx} />, { orRedirect: page() })
    })
  },
}
