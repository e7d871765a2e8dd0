import { expect, expectAccessible, signIn, test } from '../../../../../e2e/fixtures.ts'
import { codeFor } from './authenticator.fixture.ts'

test('an authenticator is set up, asked for, stood in for by a recovery code, and reset from the CLI', async ({
  page,
  app,
}) => {
  async function signInWith(code: string) {
    await page.getByRole('button', { name: 'Sign out' }).click()
    await page.waitForURL('**/login')
    await signIn(page, app, 'lock')
    await page.getByLabel('Code').fill(code)
    await page.getByRole('button', { name: 'Continue' }).click()
  }

  app.createUser('lock', 'viewer')
  await signIn(page, app, 'lock')
  await page.getByRole('link', { name: 'Account' }).click()
  await page.getByRole('link', { name: 'Set up' }).click()
  await expect(page.getByRole('img', { name: 'QR code' })).toBeVisible()
  const key = await page.locator('#totp-key').innerText()
  await page.getByLabel('Code from the app').fill(codeFor(key))
  await page.getByRole('button', { name: 'Turn on' }).click()
  await expect(page.locator('#recovery-codes li')).toHaveCount(10)
  await expectAccessible(page)
  const [recovery] = await page.locator('#recovery-codes li').allInnerTexts()

  await signInWith(codeFor(key, 1))
  await expect(page).toHaveURL(/dashboard$/)
  await signInWith(recovery)
  await expect(page.getByText('9 recovery codes are left.')).toBeVisible()
  await signInWith(recovery)
  await expect(page.getByLabel('Code')).toHaveAccessibleDescription(/wrong or was used already/)
  await expectAccessible(page)

  app.cli(['user', 'reset-factors', 'lock'])
  await signIn(page, app, 'lock')
  await expect(page).toHaveURL(/dashboard$/)
})
