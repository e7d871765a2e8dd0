/** `hagg.js`. Its syntax is old, so that an old Node gets advice in place of a crash in the database driver. */
export const launcher: string = `#!/usr/bin/env node
import module from 'module'
import { fileURLToPath } from 'url'

// better-sqlite3 crashes without Node-API 10, which came with 22.14 and 23.6.
if (!(Number(process.versions.napi) >= 10)) {
  console.error('error: Node ' + process.versions.node + ' lacks Node-API 10. Use Node 24, or 22.17 or a later 22.')
  console.error('Install a current one from https://nodejs.org, and start it with that.')
  process.exit(1)
}

// Not Node's default, the shared temporary folder, where another user could plant code.
// NODE_COMPILE_CACHE names another folder, for a build that is read-only.
module.enableCompileCache(fileURLToPath(new URL('.cache', import.meta.url)))
// Node saves the cache on exit, which a server that is killed never reaches.
setTimeout(module.flushCompileCache, 5000).unref()

import('./code/stack-traces.js').then(function (traces) {
  traces.nameSources(new URL('code/', import.meta.url).href)
  return import('./code/main.js')
})
`
