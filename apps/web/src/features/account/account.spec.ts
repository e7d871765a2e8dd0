import { expect, expectAccessible, openUserMenu, password, signIn } from '../../../../../e2e/fixtures.ts'
import { hasFeature, testWithMail } from '../../../../../e2e/mail.ts'

const test = testWithMail({ SERVER_BASE_PATH: '/crm' })

test('a user changes their address and password, ends a session and deletes their account', async ({
  page,
  app,
  smtp,
  browser,
}) => {
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click()
  app.createUser('ann', 'viewer')
  const other = await browser.newPage({ javaScriptEnabled: false })
  await signIn(other, app, 'ann')
  await signIn(page, app, 'ann')
  await openUserMenu(page)
  await page.getByRole('link', { name: 'Account' }).click()
  await page.getByLabel('Name').fill('Ann Sample')
  await press('Save profile')
  await expect(page.getByRole('navigation', { name: 'Main' })).toContainText('Ann Sample')
  await press('End session')
  await expect(page.getByText('The session was ended.')).toBeVisible()
  await other.reload()
  await expect(other).toHaveURL(/login/)
  await other.close()

  if (hasFeature('mail')) {
    await page.getByRole('link', { name: 'Change email' }).click()
    await page.getByLabel('New email address').fill('new@example.com')
    await expectAccessible(page)
    await press('Send link')
    await page.waitForURL('**/account')
    await page.goto((await smtp.next('new@example.com')).links[0])
    await press('Use this address')
    await expect(page.getByText('Your address was changed.')).toBeVisible()
    expect((await smtp.next('ann@example.com')).text).toContain('new@example.com')
  }

  await page.getByRole('link', { name: 'Change password' }).click()
  await page.getByLabel('Current password').fill(password)
  await page.getByLabel('New password').fill('pebble meadow trumpet')
  await press('Change password')
  await expect(page.getByText('Your password was changed')).toBeVisible()

  await page.goto('account/confirm?next=/crm/account/delete')
  await expectAccessible(page)
  await page.getByLabel('Password').fill('pebble meadow trumpet')
  await press('Confirm')
  await page.getByLabel('Type ann to confirm').fill('ann')
  await press('Delete account')
  await expect(page.getByText('Your account was deleted.')).toBeVisible()
})
