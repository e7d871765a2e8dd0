import { expect, openUserMenu, test } from '../fixtures.ts'
import { button, heading, journeys } from '../journeys.ts'

function withScripts(): void {
  test('when the session has ended, an htmx click opens the sign-in page and comes back', async ({
    page,
    app,
    signInAs,
  }) => {
    await signInAs('viewer')
    await page.goto('users')
    await page.context().clearCookies({ name: 'hagg_session' })
    await page.getByRole('link', { name: 'Username' }).click()
    await expect(heading(page)).toHaveText(['Sign in'])
    expect(new URL(page.url()).searchParams.get('next')).toBe(new URL(`${app.url}/users`).pathname)
  })

  test('"Next" shows the top of the list, keeps the focus and says what is there', async ({
    page,
    app,
    signInAs,
  }) => {
    app.seed()
    await signInAs('viewer')
    await page.setViewportSize({ width: 1100, height: 300 })
    await page.goto('users?q=sample')
    await page.getByRole('link', { name: 'Next' }).press('Enter')
    await expect(page.locator('#toasts')).toHaveText('30 users. Page 2 of 2')
    await expect(page.locator('thead')).toBeInViewport()
    // On the last page "Next" is no link.
    await expect(page.getByRole('link', { name: '2', exact: true })).toBeFocused()
    await page.getByRole('link', { name: '1', exact: true }).press('Enter')
    await expect(page.locator('#toasts')).toHaveText('30 users. Page 1 of 2')
    await expect(page.getByRole('link', { name: '1', exact: true })).toBeFocused()
    await page.getByRole('searchbox').fill('nobody')
    await expect(page.locator('#toasts')).toHaveText('Nothing matches.')
  })

  test('a password can be shown, and is hidden again when it is sent', async ({ page }) => {
    await page.goto('login')
    const input = page.getByLabel('Password')
    await input.fill('not yet')
    await button(page, 'Show password').click()
    await expect(input).toHaveAttribute('type', 'text')
    await page.route('**/login', (route) => route.fulfill({ status: 204 }))
    await page.getByLabel('Username').fill('nobody')
    await button(page, 'Sign in').click()
    await expect(input).toHaveAttribute('type', 'password')
  })

  test("signing in and out refreshes another tab's menu", async ({ page, context, signInAs }) => {
    const other = await context.newPage()
    await other.goto('./')
    const link = other.getByRole('navigation').getByRole('link', { name: 'Users' })
    await expect(link).toBeHidden()
    await signInAs('viewer')
    await expect(link).toBeVisible()
    await openUserMenu(page)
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

/** Declares the tests of what the browser scripts add, and that the core's pages do without them. */
export function withAndWithoutScripts(): void {
  test.describe('with JavaScript', withScripts)
  test.describe('without JavaScript', () => {
    test.use({ javaScriptEnabled: false })
    journeys()
  })
}
