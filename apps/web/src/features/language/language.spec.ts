import { expect, openUserMenu, test } from '../../../../../e2e/fixtures.ts'

for (const javaScriptEnabled of [true, false]) {
  test.describe(`with JavaScript ${javaScriptEnabled ? 'on' : 'off'}`, () => {
    test.use({ javaScriptEnabled })

    test('switching the language stays on the page, and lasts', async ({ page }) => {
      await page.goto('login?next=%2Fusers')
      await page.getByRole('button', { name: 'Deutsch' }).click()
      await expect(page.getByRole('heading', { level: 1 })).toHaveText('Anmelden')
      await expect(page).toHaveURL(/next=%2Fusers$/)
      await page.goto('./')
      await openUserMenu(page)
      await expect(page.getByRole('button', { name: 'Deutsch' })).toHaveAttribute('aria-pressed', 'true')
    })
  })
}
