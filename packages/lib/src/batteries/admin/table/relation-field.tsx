import { eq } from 'drizzle-orm'
import { found } from '../../../base/errors.ts'
import { currentScope } from '../../../base/scope.ts'
import { contains, type Database } from '../../../data/db/index.ts'
import type { Context } from '../../../web/context/index.ts'
import { defineField, type FieldOptions, type FormField, field, invalid } from '../../../web/forms/index.ts'
import { t } from './messages.ts'
import type { Panel, Relation } from './model.ts'
import { findRelated, type Related } from './relations.ts'
import { parseKeyValue, plain } from './values.ts'

const longestSelect = 200

const spell = ({ key, title }: Related): string =>
  title === `#${key}` ? title : `${title.replace(/\s+/g, ' ').slice(0, 100)} #${key}`

const matching = (db: Database, relation: Relation, text: string, limit: number): Promise<Related[]> =>
  findRelated(db, relation, contains([relation.title], text.slice(0, 100)), limit)

/** The row meant by `Title #key`, `#key` or a title that only one has. Else a message with what is near. */
async function resolve(db: Database, relation: Relation, text: string): Promise<unknown> {
  const key = /(?:^| )#((?:(?! #).)+)$/.exec(text.slice(-500))?.[1]
  const value = key && parseKeyValue(relation.target, key)
  const [keyed] =
    value === undefined ? [] : await findRelated(db, relation, eq(relation.target.column, value), 1)
  const [titled, twin] = await findRelated(db, relation, eq(relation.title, text), 2)
  if (keyed && (!titled || spell(keyed) === text)) return keyed.value
  if (titled && !twin) return titled.value
  const near = (await matching(db, relation, text, 5)).map(spell).join('; ')
  return invalid(near ? t('Type one in full, such as: {near}', { near }) : t('Nothing has this name.'))
}

/** A select, or for a long table a text field with suggestions. `current` is the value that it will show. */
export async function relationField(
  panel: Panel,
  ctx: Context,
  relation: Relation,
  options: Omit<FieldOptions<unknown>, 'initial'>,
  current?: unknown,
): Promise<FormField> {
  const { db } = panel.deps
  const keyOf = (value: unknown) => String(plain(relation.target, value))
  const first = await findRelated(db, relation, undefined, longestSelect + 1)
  if (first.length <= longestSelect) {
    const { compare } = new Intl.Collator(currentScope().locale, { numeric: true })
    const sorted = first.sort((a, b) => compare(a.title, b.title))
    const counts = Map.groupBy(sorted, ({ title }) => title)
    const choices = sorted.map((one) => ({
      value: typeof one.value === 'number' ? one.value : one.key,
      label: counts.get(one.title)?.length === 1 ? one.title : spell(one),
    }))
    const select = field.select({ ...options, choices })
    return {
      ...select,
      async read(...input) {
        const chosen = await select.read(...input)
        return first.find(({ key }) => chosen !== null && key === String(chosen))?.value ?? null
      },
    }
  }

  const [shown] =
    current === undefined || current === null
      ? []
      : await findRelated(db, relation, eq(relation.target.column, current), 1)
  const widget: FieldOptions<unknown>['widget'] = ({ attributes, value }) => {
    const list = `${attributes.id}-choices`
    const live =
      ctx.mayVisit(panel.paths.choices) &&
      ({
        'hx-get': panel.paths.choices({ name: String(attributes.name) }),
        'hx-trigger': 'input delay:200ms',
        'hx-sync': 'this:replace',
        'hx-target': `#${list}`,
      } as const)
    return (
      <>
        <input {...attributes} {...live} value={value} list={list} autocomplete="off" />
        <datalist id={list} />
      </>
    )
  }
  return defineField<unknown, boolean>(
    { placeholder: () => t('Type a name'), widget, ...options },
    {
      parse: (text) => resolve(db, relation, text),
      write: (value) => (shown ? spell(shown) : `#${keyOf(value)}`),
    },
  )
}

/** The suggestions for what has been typed into the field, or filter, of this name. */
export const suggest =
  ({ all, deps }: Panel) =>
  async (ctx: Context): Promise<Response> => {
    const name = found(ctx.hono.req.param('name'))
    const relation = found(all.find(({ key }) => name === key || name === `is_${key}`)?.relation)
    const related = await matching(deps.db, relation, ctx.hono.req.query(name) ?? '', 20)
    return ctx.render(
      related.map((one) => <option value={spell(one)} />),
      { layout: false },
    )
  }
