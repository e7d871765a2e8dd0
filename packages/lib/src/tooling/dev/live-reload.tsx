import { randomUUID } from 'node:crypto'
import { defineFeature, type Feature } from '../../app/features/index.ts'
import { isWorker } from '../../base/primary.ts'
import { anyone } from '../../web/routing/index.ts'
import { announceBoot, bootPath, reloadScript } from './boot.ts'
import { errorReports } from './errors/index.tsx'

const boot = isWorker ? String(process.ppid) : randomUUID()

/** Reloads the browser when the server has restarted. */
export const liveReload: Feature = defineFeature({
  name: 'live-reload',
  developmentOnly: true,
  brings: [errorReports],
  assets: { 'reload.js': reloadScript },
  slots: {
    afterScripts: (_, { assets, app }) => (
      <script src={assets.url('reload.js')} defer data-boot={boot} data-url={app.basePath + bootPath} />
    ),
  },
  routes(route, { stopping }) {
    route.get(bootPath, anyone, () => announceBoot(boot, stopping), { session: false })
  },
})
