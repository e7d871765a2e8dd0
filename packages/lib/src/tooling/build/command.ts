import { statSync } from 'node:fs'
import { basename, relative, resolve } from 'node:path'
import { Command } from 'commander'
import { say } from '../../app/cli/index.ts'
import { type BuildOptions, buildApp } from './build.ts'

const shown = (path: string): string =>
  relative('.', path).startsWith('..') ? path : relative('.', path) || '.'
const size = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`

/** The program behind `pnpm build`. */
export function buildCommand(options: BuildOptions): Command {
  return new Command('build')
    .description('Write a folder that runs the app with nothing but Node.')
    .option('--out <folder>', 'where to write it (default: dist)')
    .option('--executable', 'write one file, hagg, that needs no Node')
    .action(async (flags: { out?: string; executable?: true }) => {
      const out = flags.out ? resolve(flags.out) : options.out
      const form = flags.executable ? 'executable' : 'folder'
      if (process.stderr.isTTY) say('Building…')
      const { folder, written, executable } = await buildApp({ ...options, out }, form)
      if (executable) {
        const system = `${process.platform} on ${process.arch}`
        say(
          `Built ${shown(executable)}: ${size(statSync(executable).size)}, with Node ${process.versions.node}, for ${system}.`,
        )
      }
      if (!written) return
      say(`Built ${shown(folder)}: ${written.files} files, ${size(written.bytes)}. Its entry is hagg.js.`)
      for (const name of written.kept) {
        say(`warning: ${name} was edited there, so it stays. The project's version is ${name}.new.`)
      }
      const foreign = written.foreign.filter((name) => name !== basename(executable ?? ''))
      if (foreign.length > 0) {
        say(`warning: It also holds ${foreign.join(', ')}. Leave that out when you pack the build.`)
      }
    })
}
