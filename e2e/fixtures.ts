import { AxeBuilder } from '@axe-core/playwright'
import { test as base, expect, type Page } from '@playwright/test'
import { password, type RunningApp, startApp } from './server.ts'

export { expect, password }

interface Fixtures {
  /** Signs the page in as the worker's user of that role, whose name is the role's. */
  signInAs(role: string): Promise<void>
  /** The name of the worker's user of that role, who is created when first asked for. */
  userWith(role: string): string
  /** Console errors and CSP violations. Any that a test leaves in here fail it. */
  problems: string[]
}

/** Tests in one worker share an app. `test.use({ settings })` gives a file its own. */
export const test = base.extend<
  Fixtures,
  { settings: Record<string, string>; app: RunningApp; roles: Set<string> }
>({
  settings: [{}, { option: true, scope: 'worker' }],
  app: [
    async ({ settings }, use) => {
      const app = await startApp(settings)
      await use(app)
      await app.stop()
    },
    { scope: 'worker', timeout: 60_000 },
  ],
  roles: [({ app: _ }, use) => use(new Set()), { scope: 'worker' }],
  // With the slash, `page.goto('users')` stays under the base path.
  baseURL: ({ app }, use) => use(`${app.url}/`),
  userWith: ({ app, roles }, use) =>
    use((role) => {
      if (!roles.has(role)) app.createUser(role, role)
      roles.add(role)
      return role
    }),
  signInAs: ({ app, userWith, page }, use) => use((role) => signIn(page, app, userWith(role))),
  problems: [
    async ({ context }, use) => {
      const problems: string[] = []
      // Chromium reports each CSP violation on the console. A status is for the test itself to judge.
      context.on('console', (message) => {
        const status =
          message.text().startsWith('Failed to load resource') && !message.location().url.includes('/static/')
        if (message.type() === 'error' && !status) problems.push(message.text())
      })
      context.on('weberror', (error) => problems.push(String(error.error().stack)))
      await use(problems)
      expect(problems).toEqual([])
    },
    { auto: true },
  ],
})

export async function signIn(
  page: Page,
  app: RunningApp,
  username: string,
  secret = password,
): Promise<void> {
  await page.goto(`${app.url}/login`)
  await page.locator('[name=username]').fill(username)
  await page.locator('[name=password]').fill(secret)
  await page.locator('[name=password]').press('Enter')
  await page.waitForURL((url) => !url.pathname.endsWith('/login'))
}

/** It holds the account, the theme, the language and signing out. */
export const openUserMenu = (page: Page): Promise<void> => page.locator('[popovertarget=user-menu]').click()

export async function expectAccessible(page: Page): Promise<void> {
  // A toast that is still fading in has less contrast than it will have.
  await page.evaluate(() =>
    Promise.allSettled(
      document
        .getAnimations()
        .filter((a) => a instanceof CSSTransition)
        .map((a) => a.finished),
    ),
  )
  // Otherwise axe opens a second tab each time, which it needs only to look into frames.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode(page.frames().length === 1).analyze()
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`)).toEqual([])
}
