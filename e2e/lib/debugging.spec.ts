import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { expect, expectAccessible, test } from '../fixtures.ts'

test.use({ settings: { NODE_ENV: 'development' } })

test('a refusal and a fault are explained under the CSP, and a toast leads to the report', async ({
  app,
  page,
  context,
  signInAs,
}) => {
  await signInAs('viewer')
  await page.goto('users/new')
  await expect(page.getByRole('complementary', { name: 'In development' })).toContainText(
    'p, viewer, user:create',
  )

  await page.goto('notes')
  const db = new DatabaseSync(join(app.dataDir, 'app.db'), { timeout: 5000 })
  db.exec('alter table notes rename to gone')
  db.close()
  for (let times = 0; times < 3; times++) await page.evaluate(() => window.htmx.ajax('GET', '/notes', 'main'))
  const toast = page.getByRole('alert').filter({ hasText: 'no such table: notes' })
  await expect(toast).toHaveCount(1)
  const [report] = await Promise.all([context.waitForEvent('page'), toast.getByRole('link').click()])
  await expect(report.locator('summary').first()).toContainText('apps/web/src/features/notes/')

  await page.setViewportSize({ width: 360, height: 700 })
  await page.reload()
  await expect(page.locator('mark').first()).toHaveCSS('display', 'block')
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme })
    await expectAccessible(page)
  }
})
