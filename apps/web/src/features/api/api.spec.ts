import { expect, expectAccessible, openUserMenu, signIn, test } from '../../../../../e2e/fixtures.ts'

test('a token is made, used and revoked, and the reference says what it can call', async ({ page, app }) => {
  app.createUser('ada', 'viewer')
  await signIn(page, app, 'ada')
  await openUserMenu(page)
  await page.getByRole('link', { name: 'Account' }).click()
  await page.getByRole('link', { name: 'Create a token' }).click()
  await page.getByLabel('Name').fill('Nightly export')
  await page.getByLabel('user:list').check()
  await page.getByRole('button', { name: 'Create token' }).click()
  const headers = { authorization: `Bearer ${await page.locator('#new-token').innerText()}` }
  await expectAccessible(page)
  const status = async (options = {}) => (await page.request.get(`${app.url}/api/v1/users`, options)).status()
  expect([await status({ headers }), await status()]).toEqual([200, 401])

  await page.getByRole('link', { name: 'I have saved it' }).click()
  await expect(page.getByText('Last used')).toBeVisible()
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Revoke Nightly export' }).click()
  await expect(page.getByText('was revoked')).toBeVisible()
  expect(await status({ headers })).toBe(401)

  await page.getByRole('link', { name: 'API reference' }).click()
  const create = page.locator('#postUsers')
  await create.getByText('Add one user').click()
  await expect(create.getByText('It needs user:create.')).toBeVisible()
  await expectAccessible(page)
  await create.getByRole('link', { name: 'User', exact: true }).click()
  await expect(page.locator('#type-User')).toBeInViewport()
})
