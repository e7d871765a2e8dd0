import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join, posix } from 'node:path'

export const lib: string = join(import.meta.dirname, '../..')

/** The declarations of the last release. */
export const recordFile: string = join(lib, 'api.txt')

/** The file that exports each entry point under its name. */
export const index = 'exports.d.ts'

/** The compiler's declarations of all that a package's exports lead to, as one text with a heading for each file. */
export function declarationsOf(folder: string = lib): string {
  const emitted = mkdtempSync(join(tmpdir(), 'api-'))
  try {
    emit(folder, emitted)
    const { exports }: { exports: Record<string, string> } = JSON.parse(read(join(folder, 'package.json')))
    const entries = Object.entries(exports).map(
      ([name, file]) => `export * as '${name.slice(2)}' from '${file.replace('./src/', './')}';\n`,
    )
    const files = new Map([[index, entries.join('')]])
    for (const [file, text] of files) {
      for (const [, imported = ''] of text.matchAll(/['"](\.\.?\/[^'"]+)\.[jt]sx?['"]/g)) {
        const next = posix.join(posix.dirname(file), `${imported}.d.ts`)
        if (!files.has(next)) files.set(next, read(join(emitted, next)))
      }
    }
    return [...files.keys()]
      .sort()
      .map((file) => `// ${file}\n${files.get(file)}`)
      .join('')
  } finally {
    rmSync(emitted, { recursive: true })
  }
}

/** Writes such a text as files again. */
export function unpack(declarations: string, folder: string): void {
  const files = new Map<string, string>()
  let additions = ''
  for (const [, file = '', text = ''] of declarations.matchAll(/^\/\/ (\S+)\r?\n((?:(?!\/\/ ).*\r?\n)*)/gm)) {
    // What two versions add to another package would merge into one, so each becomes an export instead.
    const apart = text.replace(/^declare (?:global|module ['"][^.]\S*) \{(?=\s+\w+ (\w+))/gm, (_, name) => {
      additions += `export { $${name} as 'added to ${name}' } from './${file.replace('.d.ts', '.js')}';\n`
      return `export declare namespace $${name} {`
    })
    files.set(file, apart)
  }
  if (!files.has(index)) throw new Error(`These are no declarations. Restore ${recordFile} from git.`)
  for (const [file, text] of files) {
    mkdirSync(dirname(join(folder, file)), { recursive: true })
    writeFileSync(join(folder, file), file === index ? text + additions : text)
  }
}

function emit(folder: string, outDir: string): void {
  const tsc = join(createRequire(import.meta.url).resolve('typescript/package.json'), '../bin/tsc')
  const flags = '-p tsconfig.build.json --emitDeclarationOnly --removeComments --stripInternal'.split(' ')
  const { status, stdout } = spawnSync(process.execPath, [tsc, ...flags, '--outDir', outDir], { cwd: folder })
  if (status !== 0) throw new Error(`${folder} does not compile:\n${stdout}`)
}

const read = (file: string): string => readFileSync(file, 'utf8').replaceAll('\r\n', '\n')
