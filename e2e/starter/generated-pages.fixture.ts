// A browser test of the features that fork-full.test.ts generates. It is copied into that fork.
import { expect, expectAccessible, test } from '../fixtures.ts'

test('rows are created, found, edited and deleted, as their references allow', async ({ page, signInAs }) => {
  test.slow()
  const fill = async (values: Record<string, string>) => {
    for (const [label, value] of Object.entries(values)) await page.getByLabel(label).fill(value)
  }
  const save = () => page.getByRole('button', { name: 'Save' }).click()
  const remove = async (path: string) => {
    await page.goto(path)
    await page.getByText('Delete…').click()
    await page.getByRole('button', { name: 'for good' }).click()
  }

  await signInAs('admin')
  await page.getByRole('link', { name: 'Classes' }).click()
  await expect(page.getByText('No classes yet.')).toBeVisible()
  for (const order of ['1', '2']) {
    await page.getByRole('link', { name: 'New class' }).click()
    await fill({ Order: order, Default: '0', Starts: '09:30' })
    await save()
  }

  await page.goto('pages/new')
  await fill({ Title: '<b>Zoë</b>', Action: 'sample@example.org', Due: '2030-01-15' })
  await page.getByLabel('State').selectOption('In review')
  await page.getByLabel('Class').selectOption('#1')
  await page.getByLabel('Author').selectOption('admin')
  await expectAccessible(page)
  await save()
  await expect(page.getByText('Page saved.')).toBeVisible()
  await expect(page.getByRole('row', { name: '<b>Zoë</b>' })).toContainText('In review')
  await expectAccessible(page)
  await page.getByRole('searchbox').fill('plums')
  await expect(page.getByText('No page matches “plums”.')).toBeVisible()
  await page.getByRole('searchbox').fill('ZOË')
  await page.getByRole('link', { name: '<b>Zoë</b>' }).click()
  await expect(page.getByLabel('Due')).toHaveValue('2030-01-15')
  await page.getByLabel('Live').check()
  await save()
  await expect(page.getByRole('cell', { name: 'Yes' })).toBeVisible()

  await page.goto('page-comments/new')
  await page.locator('[name=pageId]').selectOption('<b>Zoë</b>')
  await page.locator('[name=classId]').selectOption('#2')
  await save()
  await expect(page.getByRole('cell', { name: '#2' })).toBeVisible()

  await remove('classes/1')
  await expect(page.getByText('This class is still in use')).toBeVisible()
  await remove('classes/2')
  await expect(page.getByText('Class deleted.')).toBeVisible()
  await page.goto('page-comments')
  await expect(page.getByRole('row', { name: '<b>Zoë</b>' })).not.toContainText('#2')
  await remove('pages/1')
  await expect(page.getByText('Page deleted.')).toBeVisible()
  await page.goto('page-comments')
  await expect(page.getByText('No page comments yet.')).toBeVisible()
})
