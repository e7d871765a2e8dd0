import { awkwardText, expect, open, press, stayed, test, toasts } from '../../../fixtures/client/browser.ts'

for (const client of ['htmx4', 'htmx2', 'turbo', 'unpoly', 'alpine-ajax']) {
  test.describe(client, () => {
    test.use({ client })

    test('a form gets its partial alone, keeps its input on a 422, and shows its toasts', async ({
      page,
    }) => {
      await open(page, 'name')
      await page.locator('[name=name]').fill('bad')
      const answer = page.waitForResponse((response) => response.request().method() === 'POST')
      await press(page, 'Send')
      expect(await (await answer).text()).toMatch(/^<[\w-]+ id="box">/)
      await expect(page.locator('output')).toHaveText('Refused')
      await expect(page.locator('[name=name]')).toHaveValue('bad')

      // The second is too long for a header.
      const names = ['good', 'é'.repeat(400)]
      for (const [index, name] of names.entries()) {
        await expect(page.locator('.htmx-settling, .htmx-added')).toHaveCount(0)
        await page.locator('[name=name]').fill(name)
        await press(page, 'Send')
        await expect(toasts(page)).toHaveCount(2 * index + 2)
        await expect(page.locator('[name=name]')).toHaveValue('')
      }
      expect(await toasts(page).allTextContents()).toEqual(names.flatMap((name) => [awkwardText, name]))
      await expect(page.locator('#box')).toHaveCount(1)
      expect(await stayed(page)).toBe(true)
    })
  })
}
