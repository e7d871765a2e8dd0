import { expect, expectAccessible, openUserMenu, test } from '../../../../../e2e/fixtures.ts'

test('support acts as a user from their page, under a banner that stays in view', async ({
  page,
  signInAs,
  userWith,
}) => {
  const username = userWith('viewer')
  await signInAs('admin')
  await page.goto(`users?q=${username}`)
  await page.getByRole('link', { name: username, exact: true }).click()
  await page.getByRole('link', { name: 'Act as this user' }).click()
  await page.getByRole('button', { name: 'Start' }).click()
  await openUserMenu(page)
  await page.getByRole('link', { name: 'Account' }).click()
  await expectAccessible(page)
  const banner = page.getByText(`admin, you are acting as ${username}`)
  for (const width of [1280, 390]) {
    await page.setViewportSize({ width, height: 500 })
    await page.getByRole('link', { name: 'Delete account' }).scrollIntoViewIfNeeded()
    await expect(banner).toBeInViewport()
  }
  await page.getByRole('button', { name: 'Stop' }).click()
  await expect(page.getByText('You are yourself again.')).toBeVisible()
  await expect(banner).toBeHidden()
})
