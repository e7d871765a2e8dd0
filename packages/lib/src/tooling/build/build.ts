import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { linesThatCount } from '../../access/auth/breached.ts'
import { UserError } from '../../base/errors.ts'
import { precompressed } from '../../view/assets/precompressed.ts'
import { bundle } from './bundle.ts'
import { buildExecutable } from './executable.ts'
import { filesBeside, filesUnder, type Plan, relativePath } from './files.ts'
import { launcher } from './launcher.ts'
import { licenceNotices } from './licences.ts'
import { packageOf, packagesNamedIn, shipPackages } from './packages.ts'
import { holdsBuild, type Written, writeBuild } from './write.ts'

export interface BuildOptions {
  /** The project's folder. The build has the same layout, so code finds its files as it does here. */
  root: string
  /** The module that runs the command line. Like the paths below, it starts from `root`. */
  entry: string
  /** Files and folders that the app reads and that do not lie beside its code. Missing ones are skipped. */
  include: readonly string[]
  /** More of those, which an operator may change in the build. A rebuild keeps such changes. */
  editable?: readonly string[]
  /** Default: `dist`. */
  out?: string | undefined
}

export interface BuildResult {
  folder: string
  /** Missing if only an executable was written. */
  written?: Written | undefined
  executable?: string | undefined
}

const passwordList = 'fxa-common-password-list'

/**
 * Writes a folder that runs on Node alone, as `node hagg.js`. In it `import.meta.built` is true and
 * `app.development` false. What only their other branches use is left out, as are `developmentOnly` features.
 */
export async function buildApp(options: BuildOptions, form: 'folder' | 'executable'): Promise<BuildResult> {
  const { entry, include, editable = [], out = 'dist' } = options
  const root = realpathSync(options.root)
  const folder = resolve(root, out)
  if (existsSync(folder) && !statSync(folder).isDirectory()) {
    throw new UserError(`Cannot build into ${folder}: it is a file.`)
  }

  const code = await bundle(root, join(root, entry))
  const plan: Plan = new Map(code.files)
  plan.set('hagg.js', Buffer.from(launcher))
  plan.set('package.json', Buffer.from('{ "private": true, "type": "module" }\n'))

  const included = [...include, ...editable].flatMap((path) => filesUnder(join(root, path)))
  const own = new Map(included.map((file) => [relativePath(root, file), file]))
  for (const file of filesBeside(code.modules.map(({ file }) => file))) own.set(code.placeOf(file), file)
  const shipped = shipPackages([...code.onDisk, ...code.modules.flatMap(packagesNamedIn)])

  const sources = code.modules.map(({ code }) => code).join('\n')
  const isNamed = (path: string): boolean =>
    /\.(js|css)$/.test(path) && sources.includes(path.replace(/^node_modules\/(@[^/]+\/)?[^/]+/, ''))
  const copied = [...own, ...shipped.files]
  for (const [path, file] of copied) plan.set(path, readFileSync(file))
  const readers = code.modules.filter(({ code }) => code.includes(passwordList))
  if (readers.every(({ file }) => packageOf(file)?.name === '@hagg/lib')) {
    for (const [path, file] of copied)
      if (path.startsWith(`node_modules/${passwordList}/`) && path.endsWith('.txt'))
        plan.set(path, linesThatCount(readFileSync(file)))
  }
  const assets = copied.filter(([path]) => (own.has(path) ? path.includes('/') : isNamed(path)))
  for (const copies of await Promise.all(assets.map(([path, file]) => precompressed(path, file)))) {
    for (const [path, content] of copies) plan.set(path, content)
  }

  plan.set('THIRD-PARTY-NOTICES.txt', Buffer.from(licenceNotices([...code.packages, ...shipped.packages])))
  if (form === 'folder') return { folder, written: writeBuild(folder, plan, editable) }
  const executable = await buildExecutable(folder, plan)
  // The policy of an earlier build there would win over the executable's own, so it must not go stale.
  return { folder, executable, written: holdsBuild(folder) ? writeBuild(folder, plan, editable) : undefined }
}
