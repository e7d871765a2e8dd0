import { found } from '../../../base/errors.ts'
import { innerKey, type Rows } from '../../../data/store/define.ts'
import type { Child, Html } from '../../../view/html/index.ts'
import type { Context } from '../../context/index.ts'
import { type Address, urlOf } from '../show/links.tsx'
import { type Naming, namingOf } from './naming.ts'

interface PickerProps {
  ctx: Context
  naming: Naming
  /** Where `suggest` answers. */
  choices: Address | undefined
  attributes: Record<string, unknown>
  value: string
  /** Whether the text was refused. What is near it is then suggested without JavaScript too. */
  refused: boolean
}

async function options({ matching, spell }: Naming, typed: string): Promise<Html[]> {
  return (await matching(typed.split(';').at(-1) ?? '', 20)).map((one) => <option value={spell(one)} />)
}

/** The part of a field's name that says its text was typed, so that `120` is no key. */
export const typedMark = 'typed'

/** Where this user gets suggestions for the field, if anywhere. */
export const suggestionsUrl = (
  ctx: Context,
  choices: Address | undefined,
  name: unknown,
): string | undefined => (choices && ctx.mayVisit(choices) ? urlOf(ctx, choices, { name }) : undefined)

/** A text input that suggests names. */
export function Picker({ ctx, naming, choices, attributes, value, refused }: PickerProps): Child {
  const list = `${attributes.id}-choices`
  const url = suggestionsUrl(ctx, choices, attributes.name)
  const live =
    url !== undefined &&
    ({
      'hx-get': url,
      'hx-trigger': 'input delay:200ms',
      'hx-sync': 'this:replace',
      'hx-target': `#${list}`,
    } as const)
  return [
    <input {...attributes} {...live} value={value} list={list} autocomplete="off" />,
    <input type="hidden" name={`${attributes.name}.${typedMark}`} />,
    <datalist id={list}>{refused && options(naming, value)}</datalist>,
  ]
}

/**
 * Answers what is typed into the field or filter of one of these references, at a path that ends in `:name`.
 * Whoever the route admits can read the names in the tables that they refer to.
 *
 * @example route.get(paths.choices, can('ticket:list'), (ctx) => suggest(ctx, tickets, ['assigneeId', 'tags']))
 */
export async function suggest<Row>(
  ctx: Context,
  store: Rows<Row>,
  references: readonly (keyof NoInfer<Row> & string)[],
): Promise<Response> {
  const inner = store[innerKey]
  const name = found(ctx.hono.req.param('name'))
  const { target } = inner.model.one(found(references.find((key) => name === key || name === `is_${key}`)))
  const typed = ctx.hono.req.queries(name)?.at(-1) ?? ''
  return ctx.render(await options(namingOf(inner, found(target)), typed), { layout: false })
}
