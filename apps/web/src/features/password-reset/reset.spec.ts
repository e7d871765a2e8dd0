import { expect, expectAccessible, openUserMenu } from '../../../../../e2e/fixtures.ts'
import { hasFeature, testWithMail } from '../../../../../e2e/mail.ts'

const test = testWithMail({ SERVER_BASE_PATH: '/crm' })

test('a password is set by a printed link, and again by a mailed one', async ({ page, app, smtp }) => {
  async function choose(link: string, password: string) {
    await page.goto(link)
    await expectAccessible(page)
    await page.getByLabel('New password').fill(password)
    await page.getByRole('button', { name: 'Set password' }).click()
    await expect(page.getByRole('heading', { level: 1 })).toBeVisible()
    await expect(page).toHaveURL(/dashboard$/)
  }

  app.createUser('ann', 'viewer')
  await choose(app.cli(['user', 'reset-link', 'ann']).trim(), 'pebble meadow trumpet')
  if (!hasFeature('mail')) return

  await openUserMenu(page)
  await page.getByRole('button', { name: 'Sign out' }).click()
  await page.getByRole('link', { name: 'Forgot your password?' }).click()
  await page.waitForURL('**/password-reset')
  await page.getByLabel('Username or email').fill('ann')
  await page.getByRole('button', { name: 'Send link' }).click()
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Check your mail')
  let link: string | undefined
  while (!link) [link] = (await smtp.next('ann@example.com')).links
  await choose(link, 'walnut harbour candle')
})
