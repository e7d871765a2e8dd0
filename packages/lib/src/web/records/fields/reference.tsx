import { currentScope } from '../../../base/scope.ts'
import type { Inner } from '../../../data/store/define.ts'
import type { Target } from '../../../data/store/model.ts'
import type { Child } from '../../../view/html/index.ts'
import type { Context } from '../../context/index.ts'
import { make } from '../../forms/defining/override.ts'
import { viewOf } from '../../forms/drawing/view.ts'
import { type FieldOptions, type FormField, field, invalid } from '../../forms/index.ts'
import { counted, createField, type FieldView, Invalid } from '../../forms/model/field.ts'
import { itemsOf, textIn } from '../../forms/model/input.ts'
import { t as formText } from '../../forms/model/messages.ts'
import type { ItemCounts } from '../../forms/model/options.ts'
import type { Address } from '../show/links.tsx'
import { t } from '../show/messages.ts'
import { type Choice, namingOf } from './naming.ts'
import { Picker } from './picker.tsx'

/** What the fields of one request draw on. */
export interface Surroundings {
  ctx: Context
  store: Inner
  /** Where `suggest` answers. */
  choices: Address | undefined
}

const longest = { select: 200, ticks: 30 }
/** Each may take a search of the other table. */
const mostNames = 10

type Options = Omit<FieldOptions<never>, 'initial' | 'check'> & ItemCounts

/** What the two fields share. A value is written as `#key`, which means the same in a short table and a long one. */
function partsOf({ ctx, store, choices }: Surroundings, target: Target, held: unknown[], most: number) {
  const naming = namingOf(store, target, held)
  let loading: Promise<Choice[]> | undefined

  /** All rows by name, unless they are too many to show. */
  async function few(): Promise<Choice[] | undefined> {
    loading ??= naming.first(most + 1)
    const rows = await loading
    const { compare } = new Intl.Collator(currentScope().locale, { numeric: true })
    return rows.length > most ? undefined : rows.sort((a, b) => compare(a.name, b.name))
  }

  function among(rows: Choice[], text: string): Choice | Invalid {
    const keyed = (key: string) => rows.find(({ id }) => naming.keyOf(id) === key)
    return (
      keyed(text) ?? keyed(text.replace(/^#/, '')) ?? invalid(formText('Choose one of the options shown.'))
    )
  }

  /** Draws the field as a select or as tick boxes. `mark` goes before each key. */
  function drawAs(kind: 'select' | 'checkboxes', view: FieldView, rows: Choice[], mark = ''): Child {
    const named = Map.groupBy(rows, ({ name }) => name)
    const offered = rows.map((row) => ({
      value: mark + naming.keyOf(row.id),
      label: named.get(row.name)?.length === 1 ? row.name : naming.spell(row),
    }))
    const made = make(field[kind], { ...view.field.options, choices: offered })
    const input = view.values.flatMap((text) => [text, mark + text.replace(/^#/, '')])
    return made.shape.draw?.(viewOf(view.drawing, made, view.name, input))
  }

  const picker = (view: FieldView, value: string, attributes: object): Child => (
    <Picker
      {...{ ctx, naming, choices, value }}
      attributes={{ ...view.attributes, ...attributes }}
      refused={view.errors.length > 0 && value !== ''}
    />
  )
  return { ...naming, few, among, drawAs, picker }
}

const keysIn = (texts: string[]): string[] => texts.flatMap((text) => (text[0] === '#' ? text.slice(1) : []))

/** One row of another table: a select, or for a long table a text input that suggests names. */
export function referenceField(
  around: Surroundings,
  target: Target,
  options: Options,
  held: unknown[] = [],
): FormField {
  const { few, among, drawAs, picker, resolve, withKeys, keyOf, spell } = partsOf(
    around,
    target,
    held,
    longest.select,
  )
  return createField<unknown>(options, {
    missing: () => formText('Choose an option.'),
    write: (id) => `#${keyOf(id)}`,
    async parse(input) {
      const text = textIn(input)?.trim()
      if (!text) return text === '' ? null : invalid()
      const rows = await few()
      const chosen = rows ? among(rows, text) : await resolve(text)
      return chosen instanceof Invalid ? chosen : chosen.id
    },
    async draw(view) {
      const rows = await few()
      if (rows) return [drawAs('select', view, rows)]
      const [chosen] = (await withKeys(keysIn([view.value]))).values()
      const placeholder = view.attributes.placeholder ?? t('Type a name')
      return [picker(view, chosen ? spell(chosen) : view.value, { placeholder })]
    },
  })
}

/** Several rows of another table: tick boxes, or for a long table those that are chosen and an input for more. */
export function referencesField(
  around: Surroundings,
  target: Target,
  options: Options,
  held: unknown[],
): FormField {
  const { few, among, drawAs, picker, resolve, withKeys, keyOf } = partsOf(
    around,
    target,
    held,
    longest.ticks,
  )

  async function inLongTable(texts: string[]): Promise<(Choice | Invalid)[]> {
    const keyed = await withKeys(keysIn(texts))
    const typed = texts.filter((text) => text[0] !== '#' || !keyed.has(text.slice(1)))
    const namesIn = (text: string) => text.split(';').flatMap((name) => name.trim() || [])
    if (typed.flatMap(namesIn).length > mostNames)
      return [invalid(t('Add at most {count, number} names at a time.', { count: mostNames }))]
    const chosen: (Choice | Invalid)[] = [...keyed.values()]
    for (const text of typed) {
      // A name may have a semicolon of its own.
      const whole = await resolve(text)
      if (!(whole instanceof Invalid) || !text.includes(';')) chosen.push(whole)
      else for (const name of namesIn(text)) chosen.push(await resolve(name))
    }
    return chosen
  }

  return createField<unknown[]>(options, {
    layout: 'fieldset',
    missing: () => formText('Choose an option.'),
    write: (ids) => ids.map((id) => `#${keyOf(id)}`),
    async parse(input) {
      const texts = itemsOf(input).flatMap((item) => (textIn(item) ?? '?').trim() || [])
      const rows = await few()
      const ids = new Set<unknown>()
      for (const one of rows ? texts.map((text) => among(rows, text)) : await inLongTable(texts)) {
        if (one instanceof Invalid) return one
        ids.add(one.id)
      }
      return counted([...ids], options)
    },
    async draw(view) {
      const rows = await few()
      if (rows) return rows.length > 0 ? [drawAs('checkboxes', view, rows)] : t('There is nothing here yet.')
      const chosen = await withKeys(keysIn(view.values))
      const typed = view.values.filter((text) => text && !(text[0] === '#' && chosen.has(text.slice(1))))
      const { theme } = view
      return [
        drawAs('checkboxes', view, [...chosen.values()], '#'),
        <template data-picked>
          <label class={[theme.tickField, 'd-block']}>
            <input type="checkbox" class={theme.tick} name={view.name} checked />
          </label>
        </template>,
        picker(view, typed.join('; '), {
          // The first box has the field's own id.
          id: chosen.size > 0 ? `${view.id}--more` : view.id,
          required: false,
          placeholder: t('Add names, with ; between them'),
          'aria-label': t('Add to {label}', { label: view.label }),
        }),
      ]
    },
  })
}
