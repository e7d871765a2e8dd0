import { randomUUID } from 'node:crypto'
import { defineFeature, type Feature } from '../../app/features/index.ts'
import { isWorker } from '../../base/primary.ts'
import { anyone } from '../../web/routing/index.ts'
import { announceBoot, bootPath } from './boot.ts'
import { browserFiles, ReloadScript } from './browser.tsx'
import { errorReports } from './errors/index.tsx'

const boot = isWorker ? String(process.ppid) : randomUUID()

/** Reloads the browser when the server has restarted, and shows it the type errors that `pnpm dev` finds. */
export const liveReload: Feature = defineFeature({
  name: 'live-reload',
  developmentOnly: true,
  brings: [errorReports],
  assets: browserFiles,
  slots: {
    afterScripts: (_, { assets, app }) => (
      <ReloadScript boot={boot} basePath={app.basePath} urlOf={(name) => assets.url(name)} />
    ),
  },
  routes(route, { stopping }) {
    route.get(bootPath, anyone, () => announceBoot(boot, stopping), { session: false })
  },
})
