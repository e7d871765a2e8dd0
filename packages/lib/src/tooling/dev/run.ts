import { once } from 'node:events'
import { join } from 'node:path'
import { hear, heard } from '../../app/workers/dev-channel.ts'
import { showTypes } from './boot.ts'

/**
 * The supervisor starts a run ahead of time, so that the lib and its packages are loaded before a file is
 * saved, and only the app's own code is left to load after that. `false` if the supervisor has gone.
 */
export async function untilNeeded(root: string): Promise<boolean> {
  const needed = Promise.race([heard(process, 'start'), once(process, 'disconnect')])
  hear(process, 'types', showTypes)
  // What fails here fails again in the app, which reports it.
  await Promise.allSettled([
    import('../../app/index.ts'),
    import('../../access/auth/index.ts'),
    import('../../web/forms/index.ts'),
    import('../../view/ui/index.ts'),
    import('../../data/db/index.ts').then(async ({ openDatabase }) =>
      (await openDatabase('sqlite::memory:')).close(),
    ),
    import('../../access/authz/index.ts').then(({ openPolicy }) =>
      openPolicy({ model: join(root, 'model.conf'), policy: join(root, 'policy.csv') }),
    ),
  ])
  await needed
  process.channel?.unref()
  return process.connected
}
