import { readFileSync } from 'node:fs'
import { expect, expectAccessible, openUserMenu, signIn, test } from '../../../../../e2e/fixtures.ts'
import { codeFor } from './authenticator.fixture.ts'

test('an authenticator is set up, asked for, stood in for by a recovery code, and reset from the CLI', async ({
  page,
  app,
}) => {
  async function signInWith(code: string) {
    await openUserMenu(page)
    await page.getByRole('button', { name: 'Sign out' }).click()
    await page.waitForURL('**/login')
    await signIn(page, app, 'lock')
    await page.getByLabel('Code').fill(code)
    await page.getByRole('button', { name: 'Continue' }).click()
  }

  app.createUser('lock', 'viewer')
  await signIn(page, app, 'lock')
  await openUserMenu(page)
  await page.getByRole('link', { name: 'Account' }).click()
  await page.getByRole('link', { name: 'Set up' }).click()
  await expect(page.getByRole('img', { name: 'QR code' })).toBeVisible()
  const key = await page.locator('#totp-key').innerText()
  await page.getByLabel('Code from the app').fill(codeFor(key))
  await page.getByRole('button', { name: 'Turn on' }).click()
  await page.context().grantPermissions(['clipboard-read'])
  await page.getByRole('button', { name: 'Copy' }).click()
  await expect(page.getByText('Copied.')).toBeVisible()
  const copied = await page.evaluate(() => navigator.clipboard.readText())
  expect(copied).toMatch(/^(\w{4}(-\w{4}){5}\n?){10}$/)
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Save as a file' }).click(),
  ])
  expect([download.suggestedFilename(), readFileSync(await download.path(), 'utf8')]).toEqual([
    'recovery-codes.txt',
    `${copied}\n`,
  ])
  await expectAccessible(page)
  const [recovery] = copied.split('\n')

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
