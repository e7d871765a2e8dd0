import type { Page } from '@playwright/test'
import { expect, openUserMenu, password, test } from './fixtures.ts'

const toast = (page: Page, text: string) => page.locator('.toast, .alert').filter({ hasText: text })
export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
export const heading = (page: Page) => page.getByRole('heading', { level: 1 })
const names = (page: Page) => page.locator('tbody th')

/** Declares the tests of the core's pages. They hold under any settings, with JavaScript and without. */
export function journeys(): void {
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
    await openUserMenu(page)
    await button(page, 'Sign out').click()
    await expect(toast(page, 'You are signed out.')).toBeVisible()
    await page.goBack()
    await expect(heading(page)).toHaveText('Sign in')
  })

  test('a toast shows once, and the theme is remembered', async ({ page, signInAs }) => {
    await signInAs('admin')
    await page.goto('users/disable')
    await expect(toast(page, 'Select at least one entry.')).toHaveClass(/warning/)
    await openUserMenu(page)
    await Promise.all([page.waitForResponse(/\/theme$/), button(page, 'Dark').click()])
    await expect(page.locator('html')).toHaveAttribute('data-bs-theme', 'dark')
    // In the first bytes, so there is no flash.
    expect(await (await page.goto('dashboard'))?.text()).toMatch(/<html[^>]* data-bs-theme="dark"/)
    await expect(toast(page, 'Select at least one entry.')).toHaveCount(0)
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
    await page.goBack()
    await expect(heading(page)).toHaveText('New user')
    await page.goto('users')

    await open()
    await page.getByLabel('viewer').check()
    await button(page, 'Save').click()
    await expect(toast(page, 'was saved.')).toBeVisible()
    await expect(page.getByRole('searchbox')).toHaveValue(username)
    await open()
    await expect(page.getByLabel('viewer')).toBeChecked()
    await page.getByRole('link', { name: 'Disable…' }).click()
    await button(page, 'Disable').click()
    await expect(toast(page, `${username} was disabled.`)).toBeVisible()
    await expect(page.getByRole('searchbox')).toHaveValue(username)
    await open()
    await expect(page.getByText('This user is disabled')).toBeVisible()
    await page.getByRole('link', { name: 'Delete…' }).click()
    await expect(page.getByText('This cannot be undone.')).toBeVisible()
    await button(page, 'Delete').click()
    await expect(toast(page, 'was deleted.')).toBeVisible()
  })

  test('ticked rows are counted in view, a filter shows that it is on, and a phone loses no column', async ({
    page,
    app,
    signInAs,
    javaScriptEnabled,
  }) => {
    app.seed()
    await signInAs('admin')
    await page.setViewportSize({ width: 375, height: 700 })
    await page.goto('users?q=sample')
    await expect(page.getByText('amber.badger@sample.invalid')).toBeInViewport({ ratio: 1 })
    await expect(page.getByLabel('Status').locator(':checked')).toHaveText('All')
    await page.getByLabel('Status').selectOption('Active')
    if (!javaScriptEnabled) await button(page, 'Apply').click()
    const active = page
      .getByRole('list', { name: 'Active filters' })
      .getByRole('link', { name: 'Status: Active' })
    await expect(active).toBeVisible()

    await expect(button(page, 'Disable')).toBeHidden()
    for (const name of ['amber.badger', 'amber.heron']) await page.getByLabel(`Select ${name}`).check()
    await expect(button(page, 'Disable')).toBeInViewport()
    if (javaScriptEnabled)
      await expect(page.locator('.selection-bar').getByRole('status')).toHaveText('2 selected')
    await active.click()
    await expect(page).toHaveURL(/users\?q=sample(&is_roles=)?$/)
  })

  test('the last superuser is asked before disabling themselves, and told why they cannot', async ({
    page,
    signInAs,
  }) => {
    await signInAs('superuser')
    await page.goto('users?q=superuser')
    await page.getByRole('link', { name: 'superuser', exact: true }).click()
    await page.getByRole('link', { name: 'Disable…' }).click()
    await expect(page.getByText('superuser is your own account.')).toBeVisible()
    await button(page, 'Disable').click()
    await expect(page.getByRole('alert')).toContainText('Make someone else a superuser first.')
  })

  test('a user with accents in their address is saved as they are', async ({ page, app, signInAs }) => {
    app.seed()
    await signInAs('admin')
    await page.goto('users?q=otter+cafe')
    await page.getByRole('link', { name: 'café.otter' }).click()
    await button(page, 'Save').click()
    await expect(toast(page, 'café.otter was saved.')).toBeVisible()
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
    await expect(page.getByText('30 users', { exact: true })).toBeVisible()
    await expect(names(page).first()).toHaveText('rosé.wren')
    await page.getByRole('link', { name: 'Next' }).click()
    await expect(names(page)).toHaveText(Array(5).fill(/^amber/))
    await page.reload()
    await expect(names(page).last()).toHaveText('amber.badger')
  })
}
