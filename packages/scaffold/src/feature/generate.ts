import { readdirSync } from 'node:fs'
import { join, relative } from 'node:path'
import { pathToFileURL } from 'node:url'
import { say, UsageError } from '@hagg/lib/cli'
import { generateMigrations } from '@hagg/lib/db/tools'
import { quote } from '@hagg/lib/text'
import { getTableName } from 'drizzle-orm'
import { allOrNothing } from '../edits.ts'
import { listedFeatures, withFeature } from '../feature-list.ts'
import { type Project, places } from '../project.ts'
import { refuseClashes } from './clashes.ts'
import { planExisting } from './existing.ts'
import { namesFor } from './names.ts'
import { type Plan, type PlanOptions, planFeature } from './plan.ts'
import { api } from './templates/api.ts'
import { existingTest } from './templates/existing-test.ts'
import { form } from './templates/form.ts'
import { index } from './templates/index.ts'
import { list } from './templates/list.ts'
import { pages } from './templates/pages.ts'
import { listPattern, paths } from './templates/paths.ts'
import { schema } from './templates/schema.ts'
import { section } from './templates/section.ts'
import { store } from './templates/store.ts'
import { test } from './templates/test.ts'

export interface FeatureOptions extends PlanOptions {
  singular?: string
  table?: string
}

/** `hagg new feature` */
export async function generateFeature(
  project: Project,
  name: string,
  fieldTexts: string[],
  options: FeatureOptions,
): Promise<void> {
  const { root } = project
  const names = namesFor(name, options.singular)
  const folder = `${places.source}/features/${names.folder}`

  if (options.table !== undefined && fieldTexts.length > 0)
    throw new UsageError("With --table, the fields are that table's columns. Leave them out.")

  const { written, earlier, grant, where, json, existing } = await allOrNothing(root, async (edits) => {
    const listing = edits.read(places.list)
    const sourceOf = (other: string, home = `${places.source}/features/${other}`) =>
      readdirSync(join(root, home), { recursive: true, encoding: 'utf8' })
        .flatMap((file) => (file.endsWith('.tsx') ? edits.read(`${home}/${file}`) : []))
        .join('')
    const listed = await listedFeatures(project, listing)
    const plan =
      options.table === undefined
        ? planFeature(names, fieldTexts.length > 0 ? fieldTexts : ['name'], listed, sourceOf, options)
        : await planExisting(project, names, options.table, listed, options)
    await refuseClashes(project, plan)
    const [newList, policy] = [withFeature(listing, names.folder, names.many), edits.read(places.policy)]

    const grant = `p, ${plan.role}, ${names.slug}:*`
    const files = Object.entries(filesOf(plan)).map(([file, text]) => [`${folder}/${file}`, text] as const)
    for (const [path, text] of files) edits.write(path, text)
    edits.format('--unsafe', '--expand=never')
    edits.format()
    const { [names.many]: feature } = await import(pathToFileURL(join(root, folder, 'index.ts')).href)
    edits.write(places.policy, withLine(policy, grant))
    edits.write(places.list, newList)

    // Last, since a running development server applies a migration at once.
    const migration = plan.existing
      ? { files: [] }
      : await generateMigrations({
          tables: [...project.tables, ...feature.tables],
          folder: join(root, places.migrations),
          name: names.table,
          only: feature.tables.map(getTableName),
        })
    return {
      grant,
      existing: plan.existing,
      json: plan.api && plan.api + listPattern(plan),
      where: plan.parent ? `on each page at ${plan.parent.pattern}` : `at ${plan.base}`,
      written: [...files.map(([path]) => join(root, path)), ...migration.files],
      earlier: policy.match(new RegExp(`^[^#\\n]*[\\s,;"]${names.slug}:.*`, 'gm')) ?? [],
    }
  })

  for (const file of written) process.stdout.write(`${relative('.', file)}\n`)
  say(`Listed the feature in features.ts, and added "${grant}" to policy.csv.`)
  for (const line of earlier) say(`warning: The line "${line}" was in policy.csv before, and applies to it.`)
  if (existing?.lacking)
    say(
      `warning: It adds no rows, since they need the column ${quote(existing.lacking)}, which its form cannot have.`,
    )
  for (const key of existing?.omitted ?? [])
    say(`warning: ${key} is named like a secret, so its store omits it.`)
  if (options.translated) say('Translate the words at the top of its messages.ts.')
  say(`With "pnpm dev" running, it is ${where.replace(':team', '<team>')}.`)
  if (json) say(`Its JSON is at ${json.replace(/:(\w+)/g, '<$1>')}.`)
}

/** The files of a feature by name, not yet formatted. */
function filesOf(plan: Plan): Record<string, string> {
  const files = {
    'index.ts': index(plan),
    ...(!plan.existing && { 'schema.ts': schema(plan) }),
    'store.ts': store(plan),
    'form.tsx': form(plan),
    'list.tsx': list(plan),
    'paths.ts': paths(plan),
    'pages.tsx': pages(plan),
    ...(plan.api && { 'api.ts': api(plan) }),
    ...(plan.parent && { 'section.tsx': section(plan, plan.parent) }),
    [`${plan.names.folder}.test.ts`]: plan.existing ? existingTest(plan, plan.existing) : test(plan),
  }
  return plan.text.translated ? { ...files, 'messages.ts': plan.text.catalog() } : files
}

/** The policy with this line after the last of the same role, or else at the end. */
export function withLine(policy: string, line: string): string {
  const lines = policy.trimEnd().split('\n')
  const bare = (text: string) => text.replace(/#.*|\s/g, '')
  if (lines.some((other) => bare(other) === bare(line))) return policy
  const start = bare(line).replace(/[^,]*$/, '')
  const last = lines.findLastIndex((other) => bare(other).startsWith(start))
  return `${lines.toSpliced(last < 0 ? lines.length : last + 1, 0, line).join('\n')}\n`
}
