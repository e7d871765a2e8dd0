import { Icon } from '@hagg/lib/assets'
import type { Context } from '@hagg/lib/context'
import { defineForm, Form, type FormState, field } from '@hagg/lib/forms'
import { Partial } from '@hagg/lib/htmx'
import { param, path } from '@hagg/lib/routing'
import { Dialog } from '@hagg/lib/ui'
import { EmptyState } from '../../layout/index.ts'
import { Demo, type Pattern } from './gallery.tsx'
import { t } from './messages.ts'

declare module '@hagg/lib/session' {
  interface SessionData {
    patternTasks: string[]
  }
}

const mostTasks = 5
const page = path('/patterns/modal-form', { query: { add: param.flag.or(false) } })
const taskForm = defineForm({
  title: field.text({
    label: () => t('Task'),
    required: true,
    maxLength: 60,
    attributes: { autofocus: true },
  }),
})

function Tasks({ ctx, form }: { ctx: Context; form?: FormState<typeof taskForm> }) {
  const tasks = ctx.session.get('patternTasks') ?? []
  const add = page({ add: true })
  return (
    <Demo of={modalForm}>
      <div class="card">
        <Partial id="tasks">
          {tasks.length === 0 ? (
            <EmptyState icon="list-check">{t('No tasks yet.')}</EmptyState>
          ) : (
            <ul class="list-group list-group-flush">
              {tasks.map((task) => (
                <li class="list-group-item bg-transparent py-3">{task}</li>
              ))}
            </ul>
          )}
        </Partial>
        <div class="card-footer list-foot">
          {t('The latest {count} are kept.', { count: mostTasks })}
          <a class="btn btn-primary" href={add} hx-get={add} hx-target="#dialog">
            <Icon name="plus-lg" /> {t('New task')}
          </a>
        </div>
        <Partial id="dialog">
          {form && (
            <Dialog title={t('New task')} closeUrl={page()}>
              <Form form={form} action={page()} hx-post={page()} hx-target="#dialog" />
            </Dialog>
          )}
        </Partial>
      </div>
    </Demo>
  )
}

export const modalForm: Pattern = {
  title: () => t('Modal form'),
  lead: () => t('A dialog that stays open on an error, and closes when it has saved.'),
  icon: 'window-stack',
  path: page,
  routes(route) {
    route.get(page, (ctx) =>
      ctx.render(<Tasks ctx={ctx} form={ctx.query.add ? taskForm.fill() : undefined} />),
    )
    route.post(page, async (ctx) => {
      const form = await taskForm.bind(ctx)
      if (!form.valid) return ctx.render(<Tasks ctx={ctx} form={form} />, { status: 422 })
      await ctx.session.update('patternTasks', (tasks = []) => [...tasks, form.data.title].slice(-mostTasks))
      ctx.toast(t('Saved.')).success()
      // The target comes back empty, which closes the dialog.
      return ctx.render(<Tasks ctx={ctx} />, { outOfBand: ['tasks'], orRedirect: page() })
    })
  },
}
