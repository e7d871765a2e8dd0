import { UsageError } from '@hagg/lib/cli'
import pluralize from 'pluralize'
import { type Listed, lacksFeature } from '../feature-list.ts'
import { capital, snake } from '../words.ts'
import type { Existing } from './existing.ts'
import { type FieldSpec, parseFields } from './fields.ts'
import { type Kind, kindOf } from './kinds.ts'
import type { Names } from './names.ts'
import { type Owner, ownerMeant, refuseForeign } from './owner.ts'
import { type Parent, parentMeant } from './parent.ts'
import { importsOf, type Target, tableMeant, targetsIn } from './targets.ts'
import { type Texts, texts } from './texts.ts'

export interface PlannedField extends FieldSpec {
  kind: Kind
  ref?: Ref
  link?: Link
}

interface Ref {
  /** Missing where a row refers to another of its own table. */
  target: Target | undefined
  /** In the feature's code: the table, and the column that names its rows. */
  table: string
  name: string
}

/** The table behind a `many`, with its two columns. */
interface Link {
  variable: string
  table: string
  own: string
  other: string
}

/** All that the templates draw on. */
export interface Plan {
  names: Names
  parent: Parent | undefined
  owner: Owner | undefined
  /** What its paths begin with: `/tickets`, or `/t/:team/tickets`. */
  base: string
  /** What goes before that in the API, if it has routes there. */
  api: string | undefined
  /** What people fill in, and some of those by kind. `references` are the refs and links. */
  fields: PlannedField[]
  references: PlannedField[]
  links: (PlannedField & { ref: Ref; link: Link })[]
  files: PlannedField[]
  /** The field that names a row, if there is one. */
  title: PlannedField | undefined
  /** The table's columns: the parent's key, and the fields that are no links. */
  columns: PlannedField[]
  /** The features that it builds on, and the imports of their tables. */
  needs: string[]
  imports: string | false
  targets: Map<string, Target>
  /** As the policy has it: `admin`, or `team:member`. */
  role: string
  text: Texts
  existing?: Existing
}

export interface PlanOptions {
  role?: string | undefined
  owner?: boolean | undefined
  team?: boolean | undefined
  parent?: string | undefined
  api?: boolean | undefined
  translated?: boolean | undefined
}

export function planFeature(
  names: Names,
  fieldTexts: readonly string[],
  features: readonly Listed[],
  sourceOf: (folder: string) => string,
  options: PlanOptions,
): Plan {
  const targets = targetsIn(features)
  const parent =
    options.parent === undefined ? undefined : parentMeant(options.parent, targets, features, sourceOf)
  const owner = ownerMeant(options, parent, features)
  const ofTeam = owner?.kind === 'team'
  const specs = parseFields(
    fieldTexts,
    parent && `${snake(parent.name)}:ref:${options.parent}:cascade`,
    owner,
  )
  const naming = (types: string[]) => specs.find(({ type, optional }) => !optional && types.includes(type))
  const titleKey = (naming(['string', 'email']) ?? naming(['text']))?.key

  function refOf({ name, target: typed, optional }: FieldSpec): Ref {
    const tableName = tableMeant(typed, [...targets.keys(), names.table], features)
    const target = tableName === names.table ? undefined : targets.get(tableName)
    if (!target && !optional) {
      throw new UsageError(
        `"${name}" refers to its own table, so no first row could be saved. Make it optional.`,
      )
    }
    if (target) refuseForeign(name, target, owner)
    const table = target?.identifier ?? names.many
    return {
      target,
      table,
      name: `${table}.${(target ? (target.labelKey ?? target.key) : titleKey) ?? 'id'}`,
    }
  }

  function linkOf({ name }: FieldSpec): Link {
    const [own, other] = [`${names.stem}Id`, `${pluralize.singular(name)}Id`]
    const variable = names.stem + capital(name)
    return {
      variable,
      table: snake(variable),
      own,
      other: other === own || other === owner?.key ? 'otherId' : other,
    }
  }

  const all = specs.map(
    (spec): PlannedField => ({
      ...spec,
      kind: kindOf(spec),
      ...(spec.target && { ref: refOf(spec) }),
      ...(spec.type === 'many' && { link: linkOf(spec) }),
    }),
  )
  const fields = all.filter(({ key }) => key !== parent?.key)
  const files = fields.filter(({ type }) => type === 'file')
  if (files.length > 0 && !features.some(({ feature }) => feature.name === 'uploads'))
    throw lacksFeature(`The file "${files[0]?.name}"`, 'uploads')
  if (options.api && !features.some(({ feature }) => feature.name === 'api'))
    throw lacksFeature('--api', 'api')
  const used = all.flatMap(({ ref }) => ref?.target ?? [])
  return {
    names,
    parent,
    owner,
    base: `${ofTeam ? '/t/:team' : ''}/${names.folder}`,
    api: options.api ? '/api/v1' : undefined,
    fields,
    references: fields.filter(({ ref }) => ref),
    links: fields.flatMap(({ ref, link, ...field }) => (ref && link ? { ...field, ref, link } : [])),
    files,
    title: fields.find(({ key }) => key === titleKey),
    columns: all.filter(({ link }) => !link),
    needs: [
      ...new Set([
        ...(owner ? [owner.feature] : []),
        ...used.map(({ feature }) => feature),
        ...files.map(() => 'uploads'),
        ...(options.api ? ['api'] : []),
      ]),
    ],
    imports: importsOf(used),
    targets,
    role: ofTeam ? `team:${options.role?.replace(/^team:/, '') ?? 'member'}` : (options.role ?? 'admin'),
    text: texts(options.translated ?? false),
  }
}
