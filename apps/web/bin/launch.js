import { fileURLToPath } from 'node:url'

/**
 * Runs a TypeScript entry point. This file loads on any Node, so that an old one gets advice in place of
 * a crash in the database driver.
 *
 * @param {string} entry
 */
export async function launch(entry) {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number)
  if (major < 22 || (major === 22 && minor < 13)) {
    console.error(`error: This needs Node 22.13 or newer, and is running on ${process.versions.node}.`)
    console.error('Start it through pnpm, which brings the right one: npx --yes pnpm dev')
    process.exit(1)
  }

  // pnpm runs scripts in the project's root, but paths in arguments mean the caller's folder.
  const { INIT_CWD, npm_lifecycle_event: script = '' } = process.env
  if (INIT_CWD && ['hagg', 'start', 'dev', 'build'].includes(script)) process.chdir(INIT_CWD)

  const { register } = await import('tsx/esm/api')
  register({ tsconfig: fileURLToPath(new URL('../../../tsconfig.json', import.meta.url)) })
  await import(entry)
}
