// Turns the workspace's lib, which exports its source, into the package, which exports dist/, and back.
// `publishConfig.exports` would be simpler, but an install from a git URL does not read it.
import { spawnSync } from 'node:child_process'
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'

const lib = join(import.meta.dirname, '..')
const dist = join(lib, 'dist')

function build() {
  rmSync(dist, { recursive: true, force: true })
  const tsc = join(createRequire(import.meta.url).resolve('typescript/package.json'), '../bin/tsc')
  const compiled = spawnSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], {
    cwd: lib,
    stdio: 'inherit',
  })
  if (compiled.status !== 0) process.exit(1)
  cpSync(join(lib, 'src'), dist, {
    recursive: true,
    filter: (path) => !/\.(tsx?|(test|spec|fixture)\.\w+)$/.test(path),
  })
}

/** @type {(from: RegExp, to: string) => void} */
function pointExports(from, to) {
  const manifest = join(lib, 'package.json')
  writeFileSync(manifest, readFileSync(manifest, 'utf8').replaceAll(from, to))
}

if (process.argv.includes('--undo')) {
  pointExports(/"\.\/dist\/(.+)\.js"/g, '"./src/$1.ts"')
  rmSync(dist, { recursive: true, force: true })
} else {
  build()
  pointExports(/"\.\/src\/(.+)\.ts"/g, '"./dist/$1.js"')
}
