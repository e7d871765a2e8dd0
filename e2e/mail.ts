import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { startSmtp, type TestSmtp } from '@hagg/lib/testing/smtp'
import { test as base } from './fixtures.ts'

/** Whether the app has the feature, for a test of two optional ones together. */
export const hasFeature = (folder: string): boolean =>
  readFileSync(join(import.meta.dirname, '../apps/web/src/features.ts'), 'utf8').includes(
    `/features/${folder}/`,
  )

/** The fixtures, with an app that has these settings and sends its mail to `smtp`. */
export const testWithMail = (settings: Record<string, string> = {}) =>
  base.extend<object, { smtp: TestSmtp }>({
    smtp: [
      async ({ browserName: _ }, use) => {
        const smtp = await startSmtp()
        await use(smtp)
        await smtp.close()
      },
      { scope: 'worker' },
    ],
    settings: [({ smtp }, use) => use({ ...smtp.settings, ...settings }), { scope: 'worker' }],
  })
