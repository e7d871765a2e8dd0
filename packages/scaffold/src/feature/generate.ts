import { join, relative } from 'node:path'
import { pathToFileURL } from 'node:url'
import { say } from '@hagg/lib/cli'
import { generateMigrations } from '@hagg/lib/db/tools'
import { allOrNothing } from '../edits.ts'
import { listedFeatures, withFeature } from '../feature-list.ts'
import { type Project, places } from '../project.ts'
import { refuseClashes } from './clashes.ts'
import { parseFields } from './fields.ts'
import { namesFor } from './names.ts'
import { type Plan, planFeature } from './plan.ts'
import { form, schema, store } from './templates/data.ts'
import { editPage, listPage } from './templates/pages.ts'
import { handlers, index, paths } from './templates/routes.ts'
import { test } from './templates/test.ts'

export interface FeatureOptions {
  role: string
  singular?: string
  translated?: boolean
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
  const fields = parseFields(fieldTexts)
  const folder = `${places.source}/features/${names.folder}`
  const grant = `p, ${options.role}, ${names.slug}:*`

  const { written, earlier } = await allOrNothing(root, async (edits) => {
    const list = edits.read(places.list)
    const plan = planFeature(names, fields, await listedFeatures(project, list), options)
    await refuseClashes(project, plan)
    const [newList, policy] = [withFeature(list, names.folder, names.many), edits.read(places.policy)]

    const files = Object.entries(filesOf(plan)).map(([file, text]) => [`${folder}/${file}`, text] as const)
    for (const [path, text] of files) edits.write(path, text)
    edits.format()
    const { [names.many]: feature } = await import(pathToFileURL(join(root, folder, 'index.ts')).href)
    edits.write(places.policy, withLine(policy, grant))
    edits.write(places.list, newList)

    // Last, since a running development server applies a migration at once.
    const migration = await generateMigrations({
      tables: [...project.tables, ...feature.tables],
      folder: join(root, places.migrations),
      name: names.table,
      only: [names.table],
    })
    return {
      written: [...files.map(([path]) => join(root, path)), ...migration.files],
      earlier: policy.match(new RegExp(`^[^#\\n]*[\\s,;"]${names.slug}:.*`, 'gm')) ?? [],
    }
  })

  for (const file of written) process.stdout.write(`${relative('.', file)}\n`)
  say(`Listed the feature in features.ts, and added "${grant}" to policy.csv.`)
  for (const line of earlier) say(`warning: The line "${line}" was in policy.csv before, and applies to it.`)
  if (options.translated) say('Translate the words at the top of its messages.ts.')
  say(`With "pnpm dev" running, it is at /${names.folder}.`)
}

/** The files of a feature by name, not yet formatted. */
function filesOf(plan: Plan): Record<string, string> {
  const files = {
    'index.ts': index(plan),
    'schema.ts': schema(plan),
    'store.ts': store(plan),
    'form.ts': form(plan),
    'paths.ts': paths(plan),
    'handlers.tsx': handlers(plan),
    'edit-page.tsx': editPage(plan),
    'list-page.tsx': listPage(plan),
    [`${plan.names.folder}.test.ts`]: test(plan),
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
