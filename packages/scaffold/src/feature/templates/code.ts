import type { Plan } from '../plan.ts'

type Part = string | false | undefined | readonly (string | false | undefined)[]

const missing = '\0'

function spell(part: Part): string {
  if (typeof part === 'string') return part
  return (part ? part.filter(Boolean).join(', ') : '') || missing
}

/**
 * The tag of every template. A list is joined with commas. A line is left out if one of its values is false,
 * undefined or an empty list. Biome then drops the imports that nothing uses, and lays out the rest.
 */
export function code(texts: TemplateStringsArray, ...parts: Part[]): string {
  const lines = String.raw({ raw: texts }, ...parts.map(spell)).split('\n')
  return lines.filter((line) => !line.includes(missing)).join('\n')
}

/** Stands at the end of a line that is written only under this condition. */
export const onlyIf = (condition: unknown): '' | false => Boolean(condition) && ''

/** The page that shows `form.row`. A child is shown on its parent's. */
export function homeOf({ names, parent, existing }: Plan): string {
  if (parent) return `${parent.paths}.show({ id: form.row.${parent.key} })`
  return `paths.show(${existing ? `{ id: ${names.stem}Key.of(form.row) }` : 'form.row'})`
}

/** What narrows a store to the request's user or team, if its rows have an owner. */
export const ofOwner = (owner: { kind: string } | undefined): string =>
  owner ? `.of(ctx.${owner.kind})` : ''

/** What gives a new row its `creator` fields, if it has any. */
export function ofCreator({ fields }: Plan): string {
  const values = fields.flatMap(({ key, creator }) => (creator ? `${key}: ctx.user.id` : []))
  return values.length > 0 ? `.of({ ${values} })` : ''
}

/** A child with a `creator`, such as a comment, stands under that name, so nobody else may edit it. */
export function editRule({ names, fields, parent }: Plan): {
  line: string | false
  around(rule: string): string
} {
  const key = parent && fields.find(({ creator }) => creator)?.key
  return {
    line:
      Boolean(key) && `const ifOwn = rowRule(deps.${names.many}, (row, { user }) => row.${key} === user.id)`,
    around: (rule) => (key ? `ifOwn(${rule})` : rule),
  }
}
