import { Icon, type IconName } from '../../../view/assets/index.ts'
import type { Child } from '../../../view/html/index.ts'
import { type Context, keepingPlace } from '../../context/index.ts'
import type { AnyPath } from '../../routing/index.ts'
import { allowsRow, allowsRowOf } from '../../routing/row-rules.ts'

/** A path, whatever its parameters. */
export type Address = AnyPath & ((values: never) => string)

/** The URL of a path. Each parameter comes from the first of `sources` that has it, or else from the request. */
export function urlOf(ctx: Context, to: Address, ...sources: (object | undefined)[]): string {
  const params: Record<string, unknown> = {}
  const row = sources.at(-1)
  for (const name in to.params) {
    const kind = to.params[name]
    const given = Object(sources.find((one) => one && name in one) ?? ctx.params)[name]
    // A `keyParam` makes its value of a whole row, unless it is given one.
    const isOfRow = row && kind && 'of' in kind && !Object.hasOwn(Object(Reflect.get(row, name)), 'toString')
    params[name] = isOfRow && kind.of instanceof Function ? kind.of(row) : given
  }
  // A path throws when a parameter is missing.
  return to(params as never)
}

const looks = {
  primary: 'btn btn-primary',
  secondary: 'btn btn-outline-secondary',
  danger: 'btn btn-outline-danger',
  link: 'd-inline-block me-2',
}

export interface RouteLinkProps<Values> {
  ctx: Context
  to: AnyPath & ((values: Values) => string)
  /** The path's parameters, such as a row. Default: those of the request. */
  of?: NoInfer<Values> & object
  look?: keyof typeof looks
  icon?: IconName
  label: string
}

/**
 * A link that looks like a button, for those whom its route admits.
 *
 * @example <RouteLink ctx={ctx} to={paths.edit} label="Edit" />
 */
export function RouteLink<Values>(props: RouteLinkProps<Values>): Child {
  const { ctx, to, of, look = 'primary', icon, label } = props
  if (!ctx.mayVisit(to)) return undefined
  const link = (
    <a class={looks[look]} href={keepingPlace(ctx, urlOf(ctx, to, of))}>
      {icon && [<Icon name={icon} />, ' ']}
      {label}
    </a>
  )
  const rules = ctx.site.rowRules?.(to.pattern) ?? []
  if (of && rules.every((rule) => rule.isRow(of))) return allowsRow(ctx, rules, of) && link
  if (rules.length === 0 || !('id' in to.params)) return link
  return allowsRowOf(ctx, rules, of ?? ctx.params).then((allowed) => allowed && link)
}
