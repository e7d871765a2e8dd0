import { posix } from 'node:path'
import type { Edits } from '../edits.ts'
import type { Listed } from '../feature-list.ts'
import { places } from '../project.ts'
import type { Identity } from './identity.ts'
import { editTables, links } from './markdown.ts'

const pagesIn = (files: string[]) =>
  files.filter((file) => file.endsWith('.md') && !file.startsWith('packages/'))

/** Removes the pages of these features, and their rows from every table with a column "Feature". */
export function removeDocs(edits: Edits, files: string[], removed: Listed[]): void {
  const names = removed.flatMap(({ feature, folder }) => [feature.name, folder])
  for (const page of pagesIn(files)) {
    edits.update(page, (text) =>
      editTables(text, (cells, head) => {
        if (!names.includes(cells[head.indexOf('Feature')]?.replaceAll('`', '') ?? '')) return cells
        const own = page === places.guide ? (cells[head.indexOf('Page')] ?? '') : ''
        for (const [, , file = ''] of own.matchAll(links)) edits.remove(`docs/${file}`)
        return undefined
      }),
    )
  }
}

/** A link to what is gone becomes plain text. A table row that begins with one goes with it. */
export function unlinkRemoved(edits: Edits, files: string[]): void {
  for (const page of pagesIn(files)) {
    const isGone = (target: string) => {
      const path = posix.join(posix.dirname(page), target).replace(/\/$/, '')
      return !edits.exists(path) && files.some((file) => file === path || file.startsWith(`${path}/`))
    }
    const unlink = (text: string) =>
      text.replace(links, (link, label, target) => (isGone(target) ? label : link))
    edits.update(page, (text) =>
      unlink(
        editTables(text, (cells) => {
          const [first = ''] = cells
          return first.startsWith('[') && !unlink(first).startsWith('[') ? undefined : cells.map(unlink)
        }),
      ),
    )
  }
}

/** The project's README. It keeps the starter's index of the manual. */
export function readme(edits: Edits, { title }: Identity): string {
  const old = edits.exists('README.md') ? edits.read('README.md') : ''
  const index = old.split(/^(?=## )/m).find((section) => /^## Docs *\n/.test(section))
  return `# ${title}

A server-rendered web app, built on hagg for TypeScript. It needs Node 20 or newer; without pnpm, write \`npx --yes pnpm\`.

\`\`\`sh
pnpm dev          # runs the app, and prints a link that creates the first account
pnpm check        # lint and types
pnpm test:quick   # the app's tests on SQLite
pnpm test         # all of its tests, also on PostgreSQL and in a browser
pnpm build        # writes dist/, which runs without the checkout
pnpm hagg --help  # users, the database, new features
\`\`\`

The app is in \`apps/web/src\`, and \`features.ts\` there lists its parts. \`policy.csv\` says what each role may do.

${index?.trimEnd() ?? 'The manual is in `docs/`.'}
`
}
