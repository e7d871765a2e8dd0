import { readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { isStringLiteral } from 'typescript/ast/is'
import { API } from 'typescript/sync'

/** Both files are named from `src`. */
export interface Import {
  from: string
  to: string
}

/**
 * The package's files, each with those of its own that it depends on, as the compiler reads them. That
 * counts types, `import()`, `declare module` and the runtime of TSX.
 */
export function importsIn(lib: string): Map<string, Import[]> {
  const { name, exports } = JSON.parse(readFileSync(join(lib, 'package.json'), 'utf8'))
  const source = `${join(lib, 'src').replaceAll('\\', '/')}/`

  function resolve(from: string, specifier: string): string | undefined {
    if (specifier.startsWith('.')) return posix.join(posix.dirname(from), specifier)
    return specifier.startsWith(`${name}/`)
      ? exports[specifier.replace(name, '.')]?.replace('./src/', '')
      : undefined
  }

  const config = join(lib, 'tsconfig.json')
  const compiler = new API({ cwd: lib })
  try {
    const program = compiler.createSnapshot({ openProjects: [config] }).getConfiguredProject(config)?.program
    if (!program) throw new Error(`The compiler did not open ${config}.`)
    const files = new Map<string, Import[]>()
    for (const file of program.getSourceFileNames().filter((path) => path.startsWith(source))) {
      const from = file.slice(source.length)
      const { imports = [], moduleAugmentations = [] } = program.getSourceFile(file) ?? {}
      const specifiers = [...imports, ...moduleAugmentations].filter(isStringLiteral).map(({ text }) => text)
      if (from.endsWith('.tsx')) specifiers.push(`${name}/html/jsx-runtime`)
      const targets = new Set(specifiers.flatMap((specifier) => resolve(from, specifier) ?? []))
      files.set(
        from,
        [...targets].map((to) => ({ from, to })),
      )
    }
    if (files.size === 0)
      throw new Error(`The compiler lists no file in ${source}, so nothing would be checked.`)
    return files
  } finally {
    compiler.close()
  }
}
