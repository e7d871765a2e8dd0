// A browser test of the features that fork-full.test.ts generates. It is copied into that fork.
import { test as base, expect, expectAccessible } from '../fixtures.ts'

for (const javaScriptEnabled of [true, false]) {
  // Each gets a server of its own.
  const test = base.extend({ settings: { SERVER_BASE_PATH: javaScriptEnabled ? '/on' : '/off' } })
  test.describe(`JavaScript ${javaScriptEnabled ? 'on' : 'off'}`, () => {
    test.use({ javaScriptEnabled })

    test('rows are created, found, edited and deleted, as their references allow', async ({
      page,
      app,
      signInAs,
    }) => {
      test.slow()
      const fill = async (values: Record<string, string>) => {
        for (const [label, value] of Object.entries(values))
          await page.getByLabel(label, { exact: true }).fill(value)
      }
      const press = (name: string) => page.getByRole('button', { name, exact: true }).click()
      const follow = (name: string) => page.getByRole('link', { name, exact: true }).last().click()
      const accessible = async () => javaScriptEnabled && (await expectAccessible(page))
      const file = { name: 'Zoë.txt', mimeType: 'text/plain', buffer: Buffer.from('Content') }

      await signInAs('admin')
      await follow('Classes')
      await expect(page.getByText('No classes yet.')).toBeVisible()
      for (const order of ['1', '2']) {
        await page.goto('classes/new')
        await fill({ Order: order, Default: '0', Starts: '09:30' })
        await press('Save')
        await expect(page.getByRole('heading', { name: `#${order}` })).toBeVisible()
      }
      // More than fit as tick boxes.
      for (let n = 1; n <= 31; n++) {
        const multipart = { name: `Récord ${n}`, price: '0.1', serial: '1', scan: file }
        await page.request.post(`${app.url}/records`, { multipart, maxRedirects: 0 })
      }

      await page.goto('pages/new')
      await fill({ Title: '<b>Zoë</b>', Action: 'sample@example.org', Due: '2030-01-15' })
      await page.getByLabel('State').selectOption('In review')
      await page.getByLabel('Class').selectOption('#1')
      await page.getByLabel('Author').selectOption('admin')
      await page.getByLabel('Cover').setInputFiles(file)
      if (javaScriptEnabled) {
        await fill({ 'Add to Records': '31 record' })
        await expect(page.locator('datalist option')).toHaveAttribute('value', 'Récord 31 #31')
        await fill({ 'Add to Records': 'Récord 31 #31' })
        await expect(page.getByLabel('Récord 31')).toBeChecked()
      }
      await fill({ 'Add to Records': javaScriptEnabled ? 'record 2' : 'record 2; Récord 31' })
      await accessible()
      await press('Save')
      await expect(page.getByRole('definition').filter({ hasText: /Récord 2\s*Récord 31/ })).toBeVisible()

      for (const body of ['First', 'Second']) {
        await fill({ Body: body })
        await page.getByLabel('Class').selectOption('#2')
        await press('Add page comment')
        await expect(page.getByRole('row', { name: body })).toContainText('#2')
      }
      await accessible()
      await follow('Delete…')
      await press('Delete')
      await expect(page.getByRole('row')).toHaveText([/Body/, /Second/])

      await follow('Pages')
      await expect(page.getByRole('row', { name: '<b>Zoë</b>' })).toContainText('In review')
      await accessible()
      await page.getByRole('searchbox').fill('plums')
      await page.getByRole('searchbox').press('Enter')
      await follow('Show all')
      await page.getByRole('searchbox').fill('review zoe record')
      await page.getByRole('searchbox').press('Enter')
      await expect(page.getByRole('link', { name: 'Show all' })).toBeVisible()
      await follow('<b>Zoë</b>')
      await page.getByRole('link', { name: 'Edit' }).first().click()
      await expect(page.getByLabel('Due')).toHaveValue('2030-01-15')
      await page.getByLabel('Récord 31').uncheck()
      await page.getByLabel('Remove Zoë.txt').check()
      await press('Save')
      await expect(page.getByRole('definition').filter({ hasText: /Récord|\.txt/ })).toHaveText(['Récord 2'])
      await expect(page.locator('.history li').first()).toContainText(
        /admin changed “<b>Zoë<\/b>” in Pages\..*CoverZoë\.txt–RecordsRécord 2, Récord 31Récord 2$/,
      )

      await page.goto('classes/1/delete')
      await expect(page.getByText('cannot be deleted')).toBeVisible()
      await page.goto('classes/2/delete')
      await expect(page.getByText('lose their reference')).toBeVisible()
      await press('Delete')
      await expect(page.locator('.toast, .alert').filter({ hasText: '“#2” was deleted.' })).toBeVisible()
      await page.goto('pages')
      await page.getByLabel('Select <b>Zoë</b>').check()
      await press('Delete')
      await expect(page.getByText('Page comments: 1')).toBeVisible()
      await accessible()
      await press('Delete')
      await expect(page.getByText('No pages yet.')).toBeVisible()
    })
  })
}
