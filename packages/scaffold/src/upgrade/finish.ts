// The steps that need the merged code, and so a new process.
import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, relative } from 'node:path'
import { UserError } from '@hagg/lib/errors'
import { gitIn } from '../git.ts'
import { type Origin, type Unfinished, writeOrigin } from '../origin.ts'
import { attempt, biome, pnpm } from '../programs.ts'
import { type Project, places } from '../project.ts'
import { fitted, writeMigration } from './migration.ts'
import { tell } from './report.ts'

/** The files that `project.test` writes from the code. */
const references = ['.env.example', 'docs/settings.md', 'docs/cli.md']

export const howToUndo = 'To undo it all: git reset --hard'

export async function finish(
  project: Project,
  origin: Origin,
  unfinished: Unfinished,
  dryRun: boolean,
): Promise<void> {
  const { root, tables } = project
  const folder = join(root, places.migrations)
  const todo = await fitted(unfinished, tables, folder)
  if (dryRun) return preview(todo, project, folder)

  const git = gitIn(root)
  const stage = (paths: string[]) =>
    git.text(['add', '--', ...paths.filter((path) => existsSync(join(root, path)))])
  const { files, changes, warnings } = await writeMigration(todo, tables, folder).catch((error) => {
    if (!(error instanceof UserError)) throw error
    const flags = todo.renames.map((rename) => ` --rename ${rename}`).join('')
    writeOrigin(root, { ...origin, unfinished: { ...unfinished, renames: [] } })
    throw new UserError(
      `${error.message}\nSo write the migration with "pnpm hagg db generate ${todo.migration}${flags}" and what that ` +
        `calls for, and "git add" it. Then run "pnpm hagg upgrade" again.`,
    )
  })
  writeOrigin(root, { ...origin, unfinished: undefined })
  const written = files.map((file) => relative(root, file))
  stage([places.origin, 'pnpm-lock.yaml', ...written])
  tell('The migration, which the server applies at its next start:', [...written, ...changes])
  tell('Warnings:', warnings)

  const differing = (kind: string) =>
    git.list([
      'diff',
      '--cached',
      '--relative',
      '--name-only',
      '-z',
      `--diff-filter=${kind}`,
      '--',
      ':!packages',
    ])
  const [merged, unmerged] = [differing('M'), differing('U')]
  tidy(root, merged, unmerged)
  stage([places.origin, ...merged, ...references.filter((path) => !unmerged.includes(path))])
  const first = unmerged.length > 0 ? 'Resolve the conflicts and "git add" them, run' : 'Run'
  process.stdout.write(`${first} "pnpm check" and "pnpm test", and commit. ${howToUndo}\n`)
}

/** Rewrites the references, and formats what was merged. `pnpm check` and `pnpm test` report whatever fails here. */
function tidy(root: string, merged: string[], unmerged: string[]): void {
  const tests = ['src/project.test', '--project', 'sqlite', '-t', 'lists every']
  if (!references.some((path) => unmerged.includes(path)))
    attempt(root, pnpm('exec', 'vitest', 'run', ...tests, '-u'))
  attempt(root, biome(root, 'check', ['--linter-enabled=false', places.origin, ...merged]))
}

async function preview(todo: Unfinished, { tables }: Project, folder: string): Promise<void> {
  const copy = mkdtempSync(join(tmpdir(), 'hagg-migrations-'))
  try {
    cpSync(folder, copy, { recursive: true })
    const { changes, warnings } = await writeMigration(todo, tables, copy)
    tell('The migration:', changes)
    tell('Warnings:', warnings)
  } finally {
    rmSync(copy, { recursive: true })
  }
}
