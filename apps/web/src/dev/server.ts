// One run of the server under `pnpm dev`. The supervisor starts it ahead of time, so that the lib and its
// packages are loaded before a file is saved, and only the app's own code is left to load after that.
import { once } from 'node:events'
import { join } from 'node:path'
import { root } from '../root.ts'

const core = 'assets auth cli config db/tools features forms limits middleware routing server session ui'

const needed = Promise.race([once(process, 'message'), once(process, 'disconnect')])
// What fails here fails again below, where it is reported.
await Promise.allSettled([
  ...core.split(' ').map((name) => import(`@hagg/lib/${name}`)),
  import('@hagg/lib/db').then(async ({ openDatabase }) => (await openDatabase('sqlite::memory:')).close()),
  import('@hagg/lib/authz').then(({ openPolicy }) =>
    openPolicy({ model: join(root, 'model.conf'), policy: join(root, 'policy.csv') }),
  ),
])
await needed
process.channel?.unref()
// Without its supervisor it is not needed after all.
if (process.connected) await import('../main.ts')
