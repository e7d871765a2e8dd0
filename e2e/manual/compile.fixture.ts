import { existsSync } from 'node:fs'
import { basename, dirname, join, posix, relative } from 'node:path'
import { createFileSystemLayer } from 'typescript/fs'
import { API, flattenDiagnosticMessage, type Program } from 'typescript/sync'
import { root } from '../../apps/web/src/root.ts'

export interface Page {
  /** From the project's root. */
  path: string
  text: string
  /** A module whose exports the page's samples may use without importing them. */
  context?: string | undefined
}

export interface Sample {
  page: Page
  /** The page's line that holds the first line of code. */
  line: number
  code: string
  /** Where the compiler sees it. Nothing is written there. */
  file: string
}

const fenced = /^([ \t>]*)(`{3,}|~{3,}) *(\w*).*\n([\s\S]*?)^[ \t>]*\2/gm
const extensions: Record<string, string> = { ts: 'ts', typescript: 'ts', tsx: 'tsx' }

/** Each page is a feature's folder to its samples, so that their relative imports read as in a feature. */
const folderOf = (page: Page): string => join(root, 'apps/web/src/features', page.path.replace(/\W/g, '-'))

/** A first line such as `// schema.ts` or `// apps/web/src/features/posts/schema.ts` names a sample's file. */
export function samplesOf(page: Page): Sample[] {
  const text = page.text.replaceAll('\r\n', '\n')
  const samples: Sample[] = []
  for (const { 1: margin = '', 3: language = '', 4: block = '', index } of text.matchAll(fenced)) {
    const extension = extensions[language]
    if (!extension) continue
    const code = block.replace(new RegExp(`^[ \\t>]{0,${margin.length}}`, 'gm'), '')
    const line = text.slice(0, index).split('\n').length + 1
    const name = /^\/\/ ([\w./-]+\.tsx?)\n/.exec(code)?.[1] ?? `sample.${extension}`
    let file = join(name.includes('/') ? root : folderOf(page), name)
    if (existsSync(file) || samples.some((other) => other.file === file)) {
      file = join(dirname(file), `${basename(folderOf(page))}-${line}.${extension}`)
    }
    samples.push({ page, line, code, file })
  }
  return samples
}

/** The features that a sample or its context declares in `needs`. */
export function featuresNeeded({ code, page }: Sample): string[] {
  const text = `${page.context ?? ''}\n${code}`
  const declared = [...text.matchAll(/\bneeds(?::| =) \{([^}]*)\}/g)].flatMap(([, list = '']) => [
    ...list.matchAll(/([\w-]+)'?:/g),
  ])
  return declared.map(([, name = '']) => name)
}

/** Type-checks all samples in one run of the compiler. Gives each one's errors, as `page:line: message`. */
export function compile(samples: readonly Sample[]): Map<Sample, string[]> {
  const files = new Map<string, string>()
  const projects = Map.groupBy(samples, ({ page }) => configOf(page))
  for (const [config, members] of projects) {
    for (const sample of members) {
      files.set(sample.file, `${preamble(sample)}\n${sample.code}`)
      if (sample.page.context) files.set(contextFile(sample.page), sample.page.context)
    }
    const contexts = members.flatMap(({ page }) => (page.context ? contextFile(page) : []))
    const listed = [...new Set([...members.map(({ file }) => file), ...contexts])]
    files.set(config, JSON.stringify({ extends: './tsconfig.json', files: listed }))
  }

  const compiler = new API({ cwd: root })
  try {
    const fileSystem = createFileSystemLayer([...files])
    const snapshot = compiler.createSnapshot({ openProjects: [...projects.keys()], fileSystem })
    return new Map(
      samples.map((sample) => {
        const program = snapshot.getConfiguredProject(configOf(sample.page))?.program
        if (!program) throw new Error(`The compiler did not open the samples of ${sample.page.path}.`)
        return [sample, [...errorsOf(sample, program), ...evasions(sample)]]
      }),
    )
  } finally {
    compiler.close()
  }
}

/** The lib's own page is read without the app, which adds to the lib's types. */
const configOf = ({ path }: Page): string =>
  join(root, path.startsWith('packages/lib/') ? 'packages/lib' : 'apps/web', 'tsconfig.samples.json')

function errorsOf({ page, file, line }: Sample, program: Program): string[] {
  const errorsIn = (file: string, name: string, firstLine: number): string[] =>
    [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      (error) =>
        `${name}:${firstLine + (error.startPosition?.line ?? 0)}: ${flattenDiagnosticMessage(error, '\n')}`,
    )
  const ofContext = page.context ? errorsIn(contextFile(page), `the context of ${page.path}`, 1) : []
  // The preamble stands on the line of the fence.
  return [...ofContext, ...errorsIn(file, page.path, line - 1)]
}

/** As deep in the tree as the real file, so that its imports mean the same. */
const contextFile = (page: Page): string =>
  join(import.meta.dirname, `${basename(folderOf(page))}.context.tsx`)

/** One line, which imports from the context what the sample mentions and does not declare or import itself. */
function preamble({ code, page, file }: Sample): string {
  const offered =
    page.context?.matchAll(/^export (?:declare |async )*(\w+) (\w+)|^export (type )?\{([^}]*)\}/gm) ?? []
  const names = [...offered].flatMap(([, kind = '', name, types = '', list = '']) =>
    name
      ? [/type|interface/.test(kind) ? `type ${name}` : name]
      : list.split(',').map((item) => types + item.trim().replace(/\w+ as /, '')),
  )
  const missing = names.filter((item) => {
    const name = item.replace('type ', '')
    const own = `^(import [^']*|(export )?(declare |async )*(const|let|function|class|type|interface) (\\{[^}=]*)?)\\b${name}\\b`
    return name && new RegExp(`\\b${name}\\b`).test(code) && !new RegExp(own, 'm').test(code)
  })
  if (missing.length === 0) return 'export {}'
  const path = relative(dirname(file), contextFile(page)).split(/[\\/]/)
  return `import { ${missing.join(', ')} } from './${posix.join(...path)}'`
}

/** The ways to make the compiler look away. */
function evasions({ code, page, line }: Sample): string[] {
  return code.split('\n').flatMap((text, index) => {
    const found =
      /@ts-(ignore|nocheck)/.exec(text) ?? /(: |\bas |<)any\b/.exec(text.replace(/\/\/.*|'[^']*'/g, ''))
    return found ? [`${page.path}:${line + index}: A sample must compile without "${found[0]}".`] : []
  })
}
