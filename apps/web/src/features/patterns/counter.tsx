import { Icon } from '@hagg/lib/assets'
import type { Context } from '@hagg/lib/context'
import { Partial } from '@hagg/lib/htmx'
import { param, path } from '@hagg/lib/routing'
import { PostButton } from '../../layout/index.ts'
import { Demo, type Pattern } from './gallery.tsx'
import { t } from './messages.ts'

const items = ['apples', 'pears', 'plums'] as const

declare module '@hagg/lib/session' {
  interface SessionData {
    patternBasket: { [Item in (typeof items)[number]]?: number }
  }
}

const page = path('/patterns/counter')
const add = path('/patterns/counter/:item', { params: { item: param.choice(items) } })

function Shop({ ctx }: { ctx: Context }) {
  const labels = { apples: t('Apples'), pears: t('Pears'), plums: t('Plums') }
  const basket = ctx.session.get('patternBasket') ?? {}
  const count = items.reduce((sum, item) => sum + (basket[item] ?? 0), 0)
  return (
    <Demo of={counter}>
      <div class="card">
        <ul class="list-group list-group-flush">
          {items.map((item) => (
            <li class="list-group-item d-flex align-items-center gap-3 py-3">
              <span class="me-auto">{labels[item]}</span>
              <Partial id={item} as="span" class="text-body-secondary">
                {basket[item] ?? 0} ×
              </Partial>
              <PostButton action={add({ item })} hx-post={add({ item })} hx-target={`#${item}`}>
                <Icon name="plus-lg" /> {t('Add')} <span class="visually-hidden">{labels[item]}</span>
              </PostButton>
            </li>
          ))}
        </ul>
        <div class="card-footer list-foot">
          <div role="status">
            <Partial id="basket" as="span" class="tag">
              <Icon name="basket" /> {t('{count} in the basket', { count })}
            </Partial>
          </div>
          <PostButton action={page()}>{t('Start over')}</PostButton>
        </div>
      </div>
    </Demo>
  )
}

export const counter: Pattern = {
  title: () => t('Out-of-band counter'),
  lead: () => t('One answer updates its target and a total elsewhere.'),
  icon: 'basket',
  path: page,
  routes(route) {
    route.get(page, (ctx) => ctx.render(<Shop ctx={ctx} />))
    route.post(add, async (ctx) => {
      const { item } = ctx.params
      await ctx.session.update('patternBasket', (basket) => ({
        ...basket,
        [item]: (basket?.[item] ?? 0) + 1,
      }))
      return ctx.render(<Shop ctx={ctx} />, { outOfBand: ['basket'], orRedirect: page() })
    })
    route.post(page, async (ctx) => {
      await ctx.session.set('patternBasket', undefined)
      return ctx.redirect(page())
    })
  },
}
