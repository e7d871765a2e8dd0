import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../../apps/web/src/root.ts'
import type { Page } from './compile.fixture.ts'

const read = (file: string): string | undefined => (existsSync(file) ? readFileSync(file, 'utf8') : undefined)

/** The manual. The context of `docs/forms.md` is `forms.context.fixture.tsx` in this folder, if it needs one. */
export function manual(): Page[] {
  const paths = ['.', 'docs', 'packages/lib'].flatMap((folder) =>
    (existsSync(join(root, folder)) ? readdirSync(join(root, folder)) : [])
      .filter((name) => name.endsWith('.md'))
      .map((name) => `${folder}/${name}`.replace('./', '')),
  )
  return paths.map((path) => {
    const name = path
      .replace(/^docs\/|\.md$/g, '')
      .replaceAll('/', '-')
      .toLowerCase()
    const context = read(join(import.meta.dirname, `${name}.context.fixture.tsx`))
    return { path, text: readFileSync(join(root, path), 'utf8'), context }
  })
}
