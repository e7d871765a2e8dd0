import { expect, expectAccessible, password, test } from './fixtures.ts'
import { startApp } from './server.ts'

for (const [javaScriptEnabled, basePath] of [
  [true, '/'],
  [false, '/tools/crm'],
] as const) {
  test.describe(`under ${basePath} with JavaScript ${javaScriptEnabled ? 'on' : 'off'}`, () => {
    test.use({ javaScriptEnabled, baseURL: undefined })

    test('the printed link creates the first account, once', async ({ page }) => {
      const app = await startApp({ SERVER_BASE_PATH: basePath })
      try {
        const [link] = await app.output.waitFor(/\S+\/setup\?token=\S+/)
        await page.goto(link)
        if (javaScriptEnabled) await expectAccessible(page)
        await page.getByLabel('Username').fill('-ada')
        await page.locator('[name=password]').fill('password1234')
        await page.getByRole('button', { name: 'Create account' }).click()
        await expect(page.getByRole('alert').getByRole('link')).toHaveText([/^Username/, /^Password/])
        await page.getByLabel('Username').fill('ada')
        await page.locator('[name=password]').fill(password)
        await page.getByRole('button', { name: 'Create account' }).click()
        await expect(page).toHaveURL(`${app.url}/dashboard`)
        await expect(page.getByRole('status').filter({ hasText: 'Your account is ready.' })).toBeVisible()
        await expect(page.locator('.tag', { hasText: 'superuser' })).toBeVisible()
        expect((await page.goto(link))?.status()).toBe(404)
        await expect(page.getByRole('main').getByRole('link')).toHaveText('Sign in')
      } finally {
        await app.stop()
      }
    })
  })
}
