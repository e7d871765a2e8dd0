import { fork } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import type { Locator, Page } from '@playwright/test'
import { test as base } from '../../../../e2e/fixtures.ts'

export { expect } from '../../../../e2e/fixtures.ts'

export const awkwardText = 'Zoë € 日本 🎉 "x"\n</script><!-- <b>'

/** Tests against `site.fixture.tsx`, whose base path names the client that its pages load. */
export const test = base.extend<{ client: string }, { origin: string }>({
  client: ['htmx4', { option: true }],
  origin: [
    async ({ browserName: _ }, use) => {
      const child = fork(fileURLToPath(new URL('./site.fixture.tsx', import.meta.url)), [awkwardText], {
        execArgv: ['--import', 'tsx'],
        env: { ...process.env, NODE_OPTIONS: '' },
      })
      const exited = once(child, 'exit')
      const [origin] = await Promise.race([once(child, 'message'), exited])
      await use(origin)
      child.disconnect()
      await exited
    },
    { scope: 'worker', timeout: 60_000 },
  ],
  baseURL: ({ origin, client }, use) => use(`${origin}/${client}/`),
})

export const press = (page: Page, name: string): Promise<void> =>
  page.getByText(name, { exact: true }).click()
export const toasts = (page: Page): Locator => page.locator('.toast-body')

/** Opens a page and marks its window, so that `stayed` can tell a swap from a page load. */
export async function open(page: Page, path: string): Promise<void> {
  await page.goto(path)
  await page.evaluate(() => Object.assign(window, { marked: true }))
}

export const stayed = (page: Page): Promise<boolean> => page.evaluate(() => 'marked' in window)
