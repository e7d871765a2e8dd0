import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, posix, relative } from 'node:path'
import { type Folder, temporaryFolder } from './clone.fixture.ts'
import { edit, read } from './fork.fixture.ts'

/** Runs Vitest in a fork, and gives the message of each test, or file, that failed. */
export async function failuresOf(fork: Folder, command: string[]): Promise<Map<string, string>> {
  using folder = temporaryFolder()
  const file = join(folder.path, 'report.json')
  const { code, stdout, stderr } = await fork.attempt([
    ...command,
    '--reporter=default',
    '--reporter=json',
    `--outputFile=${file}`,
  ])
  const report = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : { testResults: [] }
  const failures = new Map<string, string>()
  for (const { name, message, assertionResults } of report.testResults) {
    const path = relative(fork.path, name).replaceAll('\\', '/')
    if (message) failures.set(path, message)
    for (const { status, fullName, failureMessages } of assertionResults) {
      if (status === 'failed') failures.set(`${path} > ${fullName}`, failureMessages.join('\n'))
    }
  }
  const isExplained = code === 0 ? report.numPassedTests > 0 : failures.size > 0
  if (!isExplained || stderr.includes('Unhandled Errors')) failures.set('The run', stdout + stderr)
  return failures
}

/** The failures that are not excepted, and the exceptions that are not needed. */
export function unexcused(failures: Map<string, string>, excepted: Record<string, string>): string[] {
  return [
    ...[...failures]
      .filter(([name]) => !excepted[name])
      .map(([name, message]) => `${name} fails: ${message}`),
    ...Object.keys(excepted)
      .filter((name) => !failures.has(name))
      .map((name) => `${name} is excepted, but no test of that name fails. Remove the exception.`),
  ]
}

/** Each command with each of its flags, and each setting with each other name and its default, from the manual's tables. */
export function commandsAndSettings(fork: Pick<Folder, 'path'>): string[] {
  return ['docs/cli.md', 'docs/settings.md'].flatMap((page) => {
    const rows = read(fork, page)
      .trim()
      .split(/\r?\n\r?\n/)
      .at(-1)
      .split('\n')
      .slice(2)
    return rows.flatMap((row) => {
      const [, names, details] = row.split(/(?<!\\)\|/)
      const [name, ...aliases] = names.match(/(?<=(?:^|\s)`)[\w -]*\w/g)
      const words = page.includes('cli')
        ? (details.match(/(?<=[` ])--?[\w-]+/g) ?? [])
        : [`= ${details.trim()}`]
      return [name, ...[...aliases, ...words].map((word) => `${name} ${word}`)]
    })
  })
}

const sourceOf = (fork: Folder, entry: string): string =>
  JSON.parse(read(fork, 'packages/lib/package.json')).exports[`./${entry}`]

/** Brings back the release's test of its stored formats. That is no part of a fork, and reaches into the lib by path. */
export async function restoreFormatsTest(fork: Folder, commit: string): Promise<void> {
  await fork.run(['git', 'restore', '--source', commit, 'e2e/starter'])
  for (const file of ['formats.test.ts', 'formats.fixture.ts']) {
    edit(fork, `e2e/starter/${file}`, (text) =>
      text.replace(/packages\/lib\/src\/(.+)\/index\.ts/g, (_, entry) =>
        posix.join('packages/lib', sourceOf(fork, entry)),
      ),
    )
  }
}

/** Until it is disposed, these exports take the place of their namesakes in an entry point, which they know as `real`. */
export function sabotage(fork: Folder, entry: string, exports: string): Disposable {
  const file = posix.join('packages/lib', sourceOf(fork, entry))
  const text = read(fork, file)
  const real = join(fork.path, file, '../real.ts')
  writeFileSync(real, text)
  edit(fork, file, () => `import * as real from './real.ts'\nexport * from './real.ts'\n${exports}\n`)
  return {
    [Symbol.dispose]() {
      edit(fork, file, () => text)
      rmSync(real)
    },
  }
}
