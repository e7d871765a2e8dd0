// The real CLI, with a job that tells when it starts.
import { setTimeout as sleep } from 'node:timers/promises'
import { defineFeature } from '@hagg/lib/features'
import { defineJob } from '@hagg/lib/jobs'
import { features } from '../../features.ts'

const isProcess = process.argv[1] === import.meta.filename
const stopping = Promise.withResolvers<void>()

/** Ends a moment after SIGTERM, or else when it is aborted. */
export const linger = defineJob({
  name: 'sample.linger',
  payload: () => import('zod').then(({ z }) => z.object({ ends: z.boolean() })),
  async run({ ends }, { signal }) {
    process.stdout.write('lingering\n')
    await stopping.promise
    await sleep(ends ? 100 : 3_600_000, undefined, { signal })
  },
})
features.push(defineFeature({ name: 'sample', jobs: [linger] }))

if (isProcess) {
  process.once('SIGTERM', () => stopping.resolve())
  await import('../../main.ts')
}
