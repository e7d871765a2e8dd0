import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { UserError } from '../../base/errors.ts'
import { filesUnder, relativePath } from './files.ts'

type Ranges = Record<string, string>

export interface Package {
  folder: string
  name: string
  version?: string
  license?: unknown
  os?: string[]
  dependencies?: Ranges
  devDependencies?: Ranges
  optionalDependencies?: Ranges
  peerDependencies?: Ranges
}

/** A package to copy. One that `runs` needs its dependencies too, unlike one that is only read. */
export type Shipment = Package & { runs: boolean }

const neverRead = /\.(map|md|d\.[cm]?ts|scss|gypi?|c|cc|cpp|h|hpp)$|^(tests?|docs?|examples?|benchmarks?)\//i

/** The package that a file belongs to. */
export function packageOf(file: string): Package | undefined {
  const folder = dirname(file)
  if (folder === file) return undefined
  const manifest = join(folder, 'package.json')
  const found = existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8').replace(/^\uFEFF/, ''))
  // Some packages have manifests in subfolders as well, to set the module type.
  const isTop =
    !/[\\/]node_modules[\\/]/.test(folder) || /[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+$/.test(folder)
  return found?.name && isTop ? { ...found, folder } : packageOf(folder)
}

/** The package that `name` means in that folder, under that name, which may be an alias. */
function installed(name: string, from: string): Package | undefined {
  const manifest = join(from, 'node_modules', name, 'package.json')
  if (!existsSync(manifest)) return dirname(from) === from ? undefined : installed(name, dirname(from))
  const found = packageOf(realpathSync(manifest))
  return found && { ...found, name }
}

function dependenciesOf(owner: Package, ...lists: (Ranges | undefined)[]): Package[] {
  return Object.keys(Object.assign({}, ...lists)).flatMap((name) => installed(name, owner.folder) ?? [])
}

/** Whether it holds machine code, or picks a package that does. A bundle cannot hold that. */
export function isNative(owner: Package): boolean {
  return (
    ['binding.gyp', 'prebuilds'].some((name) => existsSync(join(owner.folder, name))) ||
    dependenciesOf(owner, owner.optionalDependencies).some(({ os }) => os !== undefined)
  )
}

/**
 * The dependencies that a module names in a string other than an import, as in
 * `import.meta.resolve('htmx.org/dist/htmx.js')` or `require('intl-messageformat')`.
 */
export function packagesNamedIn({ file, source }: { file: string; source: string }): Shipment[] {
  const owner = packageOf(file)
  const code = source
    .replace(/^\s*(\/\/|\/?\*).*/gm, '')
    .replace(/\b(from|import|module)[\s(]*(['"]).*?\2/g, '')
  // Elsewhere a bare name is likelier to be just a word.
  const looksUp = /import\.meta\.resolve|createRequire/.test(code)
  const names = Object.keys({ ...owner?.dependencies, ...owner?.devDependencies, ...owner?.peerDependencies })
  return names.flatMap((name) => {
    const quoted = `['"\`]${name.replaceAll('.', '\\.')}${looksUp ? `['"\`/]` : '/'}`
    const found = name !== '@hagg/lib' && new RegExp(quoted).test(code) && installed(name, dirname(file))
    return found ? [{ ...found, runs: new RegExp(`(require|\\))\\(${quoted}`).test(code) }] : []
  })
}

/** Lays the packages out as a `node_modules` without links. `files` has the source of each path in it. */
export function shipPackages(wanted: readonly Shipment[]): {
  packages: Package[]
  files: Map<string, string>
} {
  const placed = new Map<string, Package>()
  const running = new Map<string, Package>()

  for (const shipment of wanted) {
    const path = `node_modules/${shipment.name}`
    const other = placed.get(path)
    if (other && other.version !== shipment.version) {
      throw new UserError(
        `The build needs the files of ${other.name} in two versions, ${other.version} and ${shipment.version}. Make the dependencies agree on one: pnpm why ${other.name}`,
      )
    }
    placed.set(path, shipment)
    if (shipment.runs) running.set(path, shipment)
  }

  for (const [path, owner] of running) {
    const { dependencies, optionalDependencies, peerDependencies } = owner
    for (const needed of dependenciesOf(owner, dependencies, optionalDependencies, peerDependencies)) {
      const seen = placesSeenFrom(path, needed.name).find((place) => placed.has(place))
      const fits = seen !== undefined && placed.get(seen)?.version === needed.version
      const place = fits ? seen : `${seen ? `${path}/` : ''}node_modules/${needed.name}`
      placed.set(place, needed)
      running.set(place, needed)
    }
  }

  const files = new Map<string, string>()
  for (const [path, { folder }] of placed) {
    for (const file of filesUnder(folder)) {
      const inside = relativePath(folder, file)
      if (!neverRead.test(inside)) files.set(`${path}/${inside}`, file)
    }
  }
  return { packages: [...placed.values()], files }
}

/** Where Node looks for `name` from the package at `path`, nearest first. */
function placesSeenFrom(path: string, name: string): string[] {
  const parent = path.lastIndexOf('/node_modules/')
  const further = parent < 0 ? [`node_modules/${name}`] : placesSeenFrom(path.slice(0, parent), name)
  return [`${path}/node_modules/${name}`, ...further]
}
