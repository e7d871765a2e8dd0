import { progress, say } from '@hagg/lib/cli'
import { type Scratch, withScratch } from '@hagg/lib/db'
import { UserError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import { quote } from '@hagg/lib/text'
import { applyPlan } from './apply.ts'
import type { Column } from './columns.ts'
import { keyOf, targets } from './headings.ts'
import { chosenBy, parseMapping } from './map-option.ts'
import { placeOf } from './notes.ts'
import { type Plan, planImport, tally } from './plan.ts'
import { readSheet } from './sheet.ts'

export interface ImportFlags {
  map?: string[]
  update?: boolean
  dryRun?: boolean
  encoding?: string
}

const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`

export const importUsers = (deps: Deps, path: string, flags: ImportFlags): Promise<void> =>
  withScratch((scratch) => run(deps, scratch, path, flags))

async function run(deps: Deps, scratch: Scratch, path: string, flags: ImportFlags): Promise<void> {
  const { map = [], update = false, dryRun, encoding } = flags
  const name = path === '-' ? 'Standard input' : path
  const mappings = map.map(parseMapping)
  const mapped = mappings.map(({ heading }) => heading)
  const sheet = await readSheet(
    scratch,
    path === '-' ? process.stdin : path,
    { name, codePage: encoding },
    mapped,
  )
  const plan = await planImport(deps, scratch, sheet, {
    by: 'cli',
    chosen: chosenBy(mappings, sheet.headings),
    update,
  })
  const { settled, added, changes, unchanged, errors, warnings } = plan

  if (settled) sayColumns(plan.columns)
  for (const note of warnings.list()) say(`warning: ${placeOf(note)}: ${note.message}`)
  for (const note of errors.list())
    say(`${placeOf(note)}: ${note.message}${note.flags ? ` Use ${note.flags}.` : ''}`)
  if (errors.lines > 0) {
    const fault = settled ? count(errors.lines, 'bad row') : 'columns to settle'
    throw new UserError(`${name} has ${fault}. Nothing was imported.`)
  }

  const report = progress()
  if (!dryRun)
    await applyPlan(deps, plan, 'cli', (done) => report(`${done} of ${added.length + changes.length} users`))
  sayChanges(plan)
  const summary = [
    `${dryRun ? 'Would import' : 'Imported'} ${count(added.length, 'user')}`,
    update && `${changes.length} ${dryRun ? 'to change' : 'changed'}`,
    unchanged > 0 && `${unchanged} already there`,
  ]
  say(`${summary.filter(Boolean).join('; ')}.`)
  if (!dryRun && added.length > 0)
    say('They have no password yet: each needs a link to choose one, or single sign-on.')
}

function sayColumns(columns: Column[]): void {
  const line = (lead: string, items: string[], most: number): void => {
    const more = items.length > most ? ` and ${items.length - most} more` : ''
    if (items.length > 0) say(`${lead} ${items.slice(0, most).join(', ')}${more}.`)
  }
  const headed = (wanted: Column['use']) =>
    columns.flatMap(({ heading, use }) => (use === wanted ? quote(heading) : []))
  const renamed = columns
    .filter(({ heading, use }) => targets.some((target) => target === use) && keyOf(heading) !== keyOf(use))
    .map(({ heading, use }) => `${quote(heading)} as ${use}`)
  line('Reading', renamed, 20)
  line('warning: passwords are never imported, so these columns are not read:', headed('password'), 4)
  line('warning: these columns are ignored:', headed('unknown'), 8)
}

function sayChanges(plan: Plan): void {
  const { changes } = plan
  const most = 20
  for (const { before, user, changed } of Iterator.from(changes).take(most)) {
    const parts = changed.map(
      (field) => `${field} from ${quote(String(before[field] ?? ''))} to ${quote(String(user[field] ?? ''))}`,
    )
    say(`${user.username}: ${parts.join(', ')}`)
  }
  const totals = tally(plan).map(({ field, count }) => `${field} of ${count}`)
  if (changes.length > most) say(`and ${changes.length - most} more. In all: ${totals.join(', ')}.`)
}
