import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect } from 'vitest'
import { type Folder, starter } from './clone.fixture.ts'

export const hagg = (...args: string[]): string[] => ['node', 'apps/web/bin/hagg.js', ...args]

export const read = ({ path }: Pick<Folder, 'path'>, file: string): string =>
  readFileSync(join(path, file), 'utf8')

export function edit(folder: Folder, file: string, change: (text: string) => string): void {
  writeFileSync(join(folder.path, file), change(read(folder, file)))
}

/** What git sees as changed, under these paths or anywhere. */
export async function changes(folder: Folder, ...paths: string[]): Promise<string> {
  return (await folder.run(['git', 'status', '--porcelain', '--', ...paths])).stdout
}

/** The links of the README and the manual that lead to no file. */
export function brokenLinks(folder: Pick<Folder, 'path'>): string[] {
  const pages = ['README.md', ...readdirSync(join(folder.path, 'docs')).map((name) => `docs/${name}`)]
  return pages
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) =>
      [...read(folder, page).matchAll(/\]\(([^)#:]+)[#)]/g)]
        .filter(([, target]) => !existsSync(join(folder.path, dirname(page), target)))
        .map(([, target]) => `${page}: ${target}`),
    )
}

/** Runs test files that `init` has taken from a fork. It has the starter's configuration for as long. */
export async function runStarterTests(fork: Folder, ...files: string[]): Promise<void> {
  const lent = { 'e2e/manual': 'e2e/manual', 'e2e/lib': 'e2e/lib', 'vitest.config.ts': 'starter.config.ts' }
  for (const [from, to] of Object.entries(lent))
    cpSync(join(starter, from), join(fork.path, to), { recursive: true })
  const vitest = ['pnpm', 'exec', 'vitest', 'run', '--config', 'starter.config.ts', '--reporter', 'verbose']
  const { stdout } = await fork.run([...vitest, '--project', 'sqlite', ...files])
  for (const file of files) expect(stdout).toContain(file)
  for (const path of Object.values(lent)) rmSync(join(fork.path, path), { recursive: true })
}
