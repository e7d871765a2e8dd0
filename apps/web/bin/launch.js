import module from 'node:module'
import { fileURLToPath } from 'node:url'

/**
 * Runs a TypeScript entry point. This file loads on any Node, so that an old one gets advice in place of
 * a crash in the database driver.
 *
 * @param {string} entry
 */
export async function launch(entry) {
  // better-sqlite3 crashes without Node-API 10, which came with 22.14 and 23.6.
  if (!(Number(process.versions.napi) >= 10)) {
    console.error(
      `error: Node ${process.versions.node} lacks Node-API 10. Use Node 24, or 22.17 or a later 22.`,
    )
    console.error('Start it through pnpm, which brings the right one: npx --yes pnpm dev')
    process.exit(1)
  }

  // pnpm runs scripts in the project's root, but paths in arguments mean the caller's folder.
  const { INIT_CWD, npm_lifecycle_event: script = '' } = process.env
  if (INIT_CWD && ['hagg', 'start', 'dev', 'build'].includes(script)) process.chdir(INIT_CWD)

  const { register } = await import('tsx/esm/api')
  register({ tsconfig: fileURLToPath(new URL('../../../tsconfig.json', import.meta.url)) })
  module.registerHooks?.({ resolve: withinDrizzle })
  await import(entry)
}

/**
 * To learn a file's format, Node parses its package's manifest for each import, and Drizzle's has 180 KB.
 *
 * @type {import('node:module').ResolveHookSync}
 */
function withinDrizzle(specifier, context, next) {
  const { parentURL = '' } = context
  return /^\..*\.js$/.test(specifier) && /\/node_modules\/drizzle-orm\/.*\.js$/.test(parentURL)
    ? { url: new URL(specifier, parentURL).href, format: 'module', shortCircuit: true }
    : next(specifier, context)
}
