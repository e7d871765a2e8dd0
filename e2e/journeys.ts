import type { Page } from '@playwright/test'
import { expect, password, test } from './fixtures.ts'

const toast = (page: Page, text: string) => page.locator('.toast, .alert').filter({ hasText: text })
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
const heading = (page: Page) => page.getByRole('heading', { level: 1 })
const names = (page: Page) => page.locator('tbody th')

/** What must work both with JavaScript and without. */
function withOrWithoutScripts(): void {
  test('signing in leads to the page that was asked for, and Back after signing out shows none of it', async ({
    page,
    app,
    userWith,
  }) => {
    await page.goto('users?q=view')
    await page.getByLabel('Username or email').fill(`${userWith('viewer').toUpperCase()}@example.com`)
    await page.locator('[name=password]').fill('not the password')
    await button(page, 'Sign in').click()
    await expect(page.getByText('The username or password is wrong.')).toBeVisible()
    await page.locator('[name=password]').fill(password)
    await button(page, 'Sign in').click()
    await expect(page).toHaveURL(`${app.url}/users?q=view`)

    await expect(page.getByRole('link', { name: 'New user' })).toBeHidden()
    expect((await page.goto('users/new'))?.status()).toBe(403)
    await page.getByRole('link', { name: 'Go to the home page' }).click()
    await page.getByRole('link', { name: 'Open the dashboard' }).click()
    await button(page, 'Sign out').click()
    await expect(toast(page, 'You are signed out.')).toBeVisible()
    await page.goBack()
    await expect(heading(page)).toHaveText('Sign in')
  })

  test('a toast shows once, and the theme is remembered', async ({ page, signInAs }) => {
    await signInAs('viewer')
    await button(page, 'Warning').click()
    await expect(toast(page, 'Hello from the server.')).toHaveClass(/warning/)
    await Promise.all([page.waitForResponse(/\/theme$/), button(page, 'Dark').click()])
    await expect(page.locator('html')).toHaveAttribute('data-bs-theme', 'dark')
    // In the first bytes, so there is no flash.
    expect(await (await page.goto('dashboard'))?.text()).toMatch(/<html[^>]* data-bs-theme="dark"/)
    await expect(toast(page, 'Hello from the server.')).toHaveCount(0)
  })

  test('an admin creates, edits, disables and deletes a user', async ({ page, signInAs }, { testId }) => {
    const username = `new-${testId.slice(-8)}`
    const open = async () => {
      await page.getByRole('searchbox').fill(username)
      await page.getByRole('searchbox').press('Enter')
      await expect(names(page)).toHaveCount(1)
      await page.getByRole('link', { name: username }).click()
    }
    await signInAs('admin')
    await page.goto('users/new')
    await expect(page.getByLabel('superuser')).toBeDisabled()
    await page.getByLabel('Username').fill('ADMIN')
    await page.locator('[name=password]').fill(password)
    await button(page, 'Create user').click()
    await expect(page.getByLabel('Username')).toHaveAccessibleDescription(/is taken/)
    await page.getByLabel('Username').fill(username)
    await page.locator('[name=password]').fill(password)
    await button(page, 'Create user').click()
    await expect(toast(page, 'was created.')).toBeVisible()

    await open()
    await page.getByLabel('viewer').check()
    await button(page, 'Save').click()
    await expect(toast(page, 'was saved.')).toBeVisible()
    await open()
    await expect(page.getByLabel('viewer')).toBeChecked()
    await button(page, 'Disable').click()
    await expect(toast(page, 'is disabled.')).toBeVisible()
    await open()
    await page.getByRole('link', { name: 'Delete…' }).click()
    await button(page, 'Delete user').click()
    await expect(toast(page, 'was deleted.')).toBeVisible()
  })

  test('searching keeps the sort, and paging keeps both', async ({
    page,
    app,
    signInAs,
    javaScriptEnabled,
  }) => {
    app.seed()
    await signInAs('viewer')
    await page.goto('users')
    await page.getByRole('link', { name: 'Username' }).click()
    await expect(page).toHaveURL(/dir=desc/)
    await page.getByRole('searchbox').fill('SAMPLE')
    if (!javaScriptEnabled) await page.getByRole('searchbox').press('Enter')
    await expect(page.getByText('30 users')).toBeVisible()
    await expect(names(page).first()).toHaveText('rosé.wren')
    await page.getByRole('link', { name: 'Next' }).click()
    await expect(names(page)).toHaveText(Array(5).fill(/^amber/))
    await page.reload()
    await expect(names(page).last()).toHaveText('amber.badger')
  })
}

function withScripts(): void {
  test('when the session has ended, an htmx click opens the sign-in page and comes back', async ({
    page,
    app,
    signInAs,
  }) => {
    await signInAs('viewer')
    await page.context().clearCookies({ name: 'hagg_session' })
    await page.getByRole('link', { name: 'Ask for the time' }).click()
    await expect(heading(page)).toHaveText(['Sign in'])
    expect(new URL(page.url()).searchParams.get('next')).toBe(new URL(`${app.url}/dashboard`).pathname)
  })

  test("signing in and out refreshes another tab's menu", async ({ page, context, signInAs }) => {
    const other = await context.newPage()
    await other.goto('./')
    const link = other.getByRole('navigation').getByRole('link', { name: 'Users' })
    await expect(link).toBeHidden()
    await signInAs('viewer')
    await expect(link).toBeVisible()
    await button(page, 'Sign out').click()
    await expect(link).toBeHidden()
  })

  test("the system's theme is set before the body is parsed, and followed", async ({ page }) => {
    await page.emulateMedia({ colorScheme: 'dark' })
    await page.addInitScript(() =>
      new MutationObserver(() => {
        if (document.body) window.firstTheme ??= document.documentElement.dataset.bsTheme
      }).observe(document, { childList: true, subtree: true }),
    )
    await page.goto('./')
    expect(await page.evaluate('firstTheme')).toBe('dark')
    await page.emulateMedia({ colorScheme: 'light' })
    await expect(page.locator('html')).toHaveAttribute('data-bs-theme', 'light')
  })

  test('Alpine runs free-form JavaScript only in its standard build', async ({
    page,
    settings,
    problems,
  }) => {
    await page.goto('./')
    const probe = '<p id="probe" x-data x-text="[1, 2].map((n) => { return n * 2 })">unchanged</p>'
    await page.locator('main').evaluate((main, html) => main.insertAdjacentHTML('beforeend', html), probe)
    if (settings.ALPINE_BUILD) return expect(page.locator('#probe')).toHaveText('2,4')
    await expect.poll(() => problems.splice(0).join()).toContain('CSP')
    await expect(page.locator('#probe')).toHaveText('unchanged')
  })
}

/** Declares the tests of the core's pages, for the settings of the file that calls it. */
export function journeys(): void {
  test.describe('with JavaScript', () => {
    withOrWithoutScripts()
    withScripts()
  })
  test.describe('without JavaScript', () => {
    test.use({ javaScriptEnabled: false })
    withOrWithoutScripts()
  })
}
