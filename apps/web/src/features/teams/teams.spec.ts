import { test as base, expect, expectAccessible, password } from '../../../../../e2e/fixtures.ts'
import { hasFeature } from '../../../../../e2e/mail.ts'

for (const javaScriptEnabled of [true, false]) {
  const test = base.extend({
    settings: { SERVER_BASE_PATH: javaScriptEnabled ? '/on' : '/off', REGISTRATION: 'invite' },
  })
  test.describe(`JavaScript ${javaScriptEnabled ? 'on' : 'off'}`, () => {
    test.use({ javaScriptEnabled })

    test('a team is created, joined by a new user, handed over, left and deleted', async ({
      page,
      browser,
      signInAs,
    }) => {
      test.skip(!hasFeature('registration'))
      test.slow()
      const follow = (name: string, on = page) => on.getByRole('link', { name, exact: true }).last().click()
      const press = async (name: string, on = page) => {
        if (javaScriptEnabled) await expectAccessible(on)
        await on.getByRole('button', { name, exact: true }).click()
      }
      const heading = (on = page) => on.getByRole('heading', { level: 1 })

      await signInAs('viewer')
      for (const name of ['Zoë’s shop', 'Second']) {
        await follow('Your teams')
        await follow('New team')
        await page.getByLabel('Name', { exact: true }).fill(name)
        await press('Create team')
        await expect(heading()).toHaveText(name)
      }
      await page.locator('.team-menu summary').click()
      if (javaScriptEnabled) await expectAccessible(page)
      await follow('Zoë’s shop')
      await expect(heading()).toHaveText('Zoë’s shop')
      await follow('Members')
      await follow('Invite')
      await press('Invite')

      const guest = await (await browser.newContext({ javaScriptEnabled })).newPage()
      await guest.goto(await page.locator('#invitation-link').innerText())
      await guest.getByLabel('Username').fill('ann')
      await guest.getByLabel('Password').fill(password)
      await press('Create account and join', guest)
      await expect(guest.getByText('Your role: Member')).toBeVisible()

      await follow('Members')
      await expect(page.getByRole('row', { name: 'ann' })).toBeVisible()
      if (javaScriptEnabled) await expectAccessible(page)
      await follow('ann')
      await follow('Hand over…')
      await press('Hand the team over')
      await expect(page.getByRole('row', { name: 'ann' })).toContainText('Owner')
      await follow('Team home')
      await follow('Leave…')
      await press('Leave the team')
      await expect(page.locator('.team-cards h2')).toHaveText(['Second'])

      await guest.reload()
      await follow('Delete…', guest)
      await guest.getByLabel('to confirm').fill('Zoë’s shop')
      await press('Delete the team', guest)
      await expect(guest.getByText('You are in no team yet.')).toBeVisible()
      await guest.context().close()
    })
  })
}
