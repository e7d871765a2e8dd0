/** `hagg.js`. Its syntax is old, so that an old Node gets advice in place of a crash in the database driver. */
export const launcher: string = `#!/usr/bin/env node
import module from 'module'
import { fileURLToPath } from 'url'

const [major, minor] = process.versions.node.split('.').map(Number)
if (major < 22 || (major === 22 && minor < 13)) {
  console.error('error: This needs Node 22.13 or newer, and is running on ' + process.versions.node + '.')
  console.error('Install a current one from https://nodejs.org, and start it with that.')
  process.exit(1)
}

// Not Node's default, the shared temporary folder, where another user could plant code.
// NODE_COMPILE_CACHE names another folder, for a build that is read-only.
module.enableCompileCache(fileURLToPath(new URL('.cache', import.meta.url)))
// Node saves the cache on exit, which a server that is killed never reaches.
setTimeout(module.flushCompileCache, 5000).unref()

import('./code/main.js')
`
