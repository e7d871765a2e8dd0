import type { Deps } from '../../app/features/index.ts'
import { type Text, textOf } from '../../base/scope.ts'
import type { Count } from '../../data/store/index.ts'
import { Icon, type IconName } from '../../view/assets/index.ts'
import type { Child, Html } from '../../view/html/index.ts'
import { format } from '../../view/i18n/index.ts'
import { withQuery } from '../../view/ui/index.ts'
import type { Context, User } from '../../web/context/index.ts'
import type { AnyPath } from '../../web/routing/index.ts'
import { t } from './messages.ts'

type Drawn = Html | false | undefined
type Board = 'dashboard' | 'admin' | 'team'

/** A figure with `count`, or a panel with `draw`. */
export interface DashboardCard<D = Deps> {
  title: Text
  /** The card leads to this page, and is shown to those whom its route admits. */
  to: AnyPath & (() => string)
  query?: Record<string, string>
  icon?: IconName
  /** Default: the team's home if its path has a team, and else the dashboard. */
  on?: readonly Board[]
  /** Lower comes first. Default: 0. */
  order?: number
  /** A number, or a store's `boundedCount()`. */
  count?(ctx: Context<User>, deps: D): Promise<number | Count>
  /** Any count but 0 needs someone's attention. */
  alarm?: boolean
  /** If it draws nothing, the card is left out. */
  draw?(ctx: Context<User>, deps: D): Drawn | Promise<Drawn>
}

declare module '../../app/features/feature.ts' {
  interface FeatureParts<D> {
    cards?: readonly DashboardCard<D>[]
  }
}

/** The features' cards that this user may see. One that fails says so, and leaves the others. */
export async function Cards({ ctx, deps, on }: { ctx: Context<User>; deps: Deps; on: Board }): Promise<Html> {
  const { list, depsOf } = deps.features
  const cards = list
    .flatMap((feature) => (feature.cards ?? []).map((card) => ({ card, deps: depsOf(feature) })))
    .filter(
      ({ card }) =>
        (card.on ?? ['team' in card.to.params ? 'team' : 'dashboard']).includes(on) && ctx.mayVisit(card.to),
    )
    .sort((a, b) => (a.card.order ?? 0) - (b.card.order ?? 0))
  const [figures, panels]: [Html[], Html[]] = [[], []]
  for (const { card, deps } of cards) {
    try {
      const [count, content] = [await card.count?.(ctx, deps), await card.draw?.(ctx, deps)]
      if (count !== undefined)
        figures.push(<Figure card={card} {...(typeof count === 'number' ? { total: count } : count)} />)
      if (content)
        panels.push(
          <Panel ctx={ctx} card={card}>
            {content}
          </Panel>,
        )
    } catch (err) {
      ctx.log.error({ err, card: textOf(card.title) }, 'a card could not be drawn')
      panels.push(
        <Panel ctx={ctx} card={card}>
          {t('This cannot be shown just now.')}
        </Panel>,
      )
    }
  }
  return (
    <>
      {figures.length > 0 && <div class="figures">{figures}</div>}
      {panels.length > 0 && <div class="panels">{panels}</div>}
    </>
  )
}

const urlOf = ({ to, query = {} }: DashboardCard): string => withQuery(to(), query)

const Figure = ({ card, total, more }: { card: DashboardCard } & Count): Html => (
  <a class="card card-body" href={urlOf(card)} data-alarm={(card.alarm && total > 0) || undefined}>
    <span>
      {textOf(card.title)} {card.icon && <Icon name={card.icon} />}
    </span>
    <strong>
      {more && <small>{t('more than')} </small>}
      {format.number(total)}
    </strong>
  </a>
)

const Panel = ({
  ctx,
  card,
  children,
}: {
  ctx: Context<User>
  card: DashboardCard
  children: Child
}): Html => (
  <section class="card card-body">
    <header>
      <h2>{textOf(card.title)}</h2>
      {card.to() !== ctx.url.split('?')[0] && (
        <a href={urlOf(card)}>
          {t('Show all')}
          <span class="visually-hidden">: {textOf(card.title)}</span>
        </a>
      )}
    </header>
    {children}
  </section>
)

/** For a panel: a few lines, each with when it happened. */
export const Recent = ({ items }: { items: { text: string; url: string; at: Date }[] }): Html | false =>
  items.length > 0 && (
    <ul class="recent">
      {items.map(({ text, url, at }) => (
        <li>
          <a href={url} dir="auto">
            {text}
          </a>
          <time datetime={at.toJSON()} title={format.dateTime(at)}>
            {format.relative(at)}
          </time>
        </li>
      ))}
    </ul>
  )
