import { Icon } from '@hagg/lib/assets'
import type { Context } from '@hagg/lib/context'
import { Actions, defineForm, Field, Form, type FormState, field } from '@hagg/lib/forms'
import { Partial } from '@hagg/lib/htmx'
import { param, path } from '@hagg/lib/routing'
import { Demo, type Pattern } from './gallery.tsx'
import { t } from './messages.ts'

declare module '@hagg/lib/session' {
  interface SessionData {
    patternProject: string
  }
}

const page = path('/patterns/click-to-edit', { query: { edit: param.flag.or(false) } })
const projectForm = defineForm({
  name: field.text({
    label: () => t('Project name'),
    required: true,
    minLength: 3,
    maxLength: 60,
    attributes: { autofocus: true },
  }),
})
const nameOf = (ctx: Context): string => ctx.session.get('patternProject') ?? t('Sample project')

function Project({ ctx, form }: { ctx: Context; form?: FormState<typeof projectForm> }) {
  return (
    <Demo of={clickToEdit}>
      <Partial id="project" class="card card-body" hx-target:inherited="#project">
        {form ? (
          <Form form={form} action={page()} hx-post={page()}>
            <Field form={form} name="name" />
            <Actions form={form}>
              <a class="btn btn-outline-secondary" href={page()} hx-get={page()}>
                {t('Cancel')}
              </a>
            </Actions>
          </Form>
        ) : (
          <div class="d-flex align-items-center justify-content-between gap-3">
            <dl class="mb-0 text-break">
              <dt class="small fw-normal text-body-secondary">{t('Project name')}</dt>
              <dd class="mb-0 fs-5">{nameOf(ctx)}</dd>
            </dl>
            <a
              class="btn btn-outline-secondary text-nowrap"
              href={page({ edit: true })}
              hx-get={page({ edit: true })}
              autofocus={ctx.htmx !== undefined}
            >
              <Icon name="pencil" /> {t('Edit')}
            </a>
          </div>
        )}
      </Partial>
    </Demo>
  )
}

export const clickToEdit: Pattern = {
  title: () => t('Click to edit'),
  lead: () => t('A value turns into its form, and back again.'),
  icon: 'pencil-square',
  path: page,
  routes(route) {
    route.get(page, (ctx) => {
      const form = ctx.query.edit ? projectForm.fill({ name: nameOf(ctx) }) : undefined
      return ctx.render(<Project ctx={ctx} form={form} />)
    })
    route.post(page, async (ctx) => {
      const form = await projectForm.bind(ctx)
      if (!form.valid) return ctx.render(<Project ctx={ctx} form={form} />, { status: 422 })
      await ctx.session.set('patternProject', form.data.name)
      ctx.toast(t('Saved.')).success()
      return ctx.render(<Project ctx={ctx} />, { orRedirect: page() })
    })
  },
}
