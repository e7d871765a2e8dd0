import { relative, resolve } from 'node:path'
import { Command } from 'commander'
import { say } from '../../app/cli/index.ts'
import { type BuildOptions, buildApp } from './build.ts'

/** The program behind `pnpm build`. */
export function buildCommand(options: BuildOptions): Command {
  return new Command('build')
    .description('Write a folder that runs the app with nothing but Node.')
    .option('--out <folder>', 'where to write it (default: dist)')
    .action(async ({ out }: { out?: string }) => {
      const { folder, files, bytes, kept, foreign } = await buildApp({
        ...options,
        out: out ? resolve(out) : options.out,
      })
      const shown = relative('.', folder).startsWith('..') ? folder : relative('.', folder) || '.'
      say(`Built ${shown}: ${files} files, ${(bytes / 1e6).toFixed(1)} MB. Its entry is hagg.js.`)
      for (const name of kept) {
        say(`warning: ${name} was edited there, so it stays. The project's version is ${name}.new.`)
      }
      if (foreign.length > 0) {
        say(`warning: It also holds ${foreign.join(', ')}. Leave that out when you pack the build.`)
      }
    })
}
