import { readFile } from 'node:fs/promises'
import type { Page } from '@playwright/test'
import { expect, expectAccessible, test } from '../../../../../e2e/fixtures.ts'

test.use({ settings: { SERVER_BASE_PATH: '/tools' } })
test.beforeEach(({ signInAs }) => signInAs('viewer'))

const file = (name: string, content: string) => ({
  name,
  mimeType: 'text/html',
  buffer: Buffer.from(content),
})

async function addNote(page: Page, title: string, attachment?: ReturnType<typeof file>): Promise<void> {
  await page.goto('notes/new')
  await page.getByLabel('Title').fill(title)
  if (attachment) await page.getByLabel('Attachment').setInputFiles(attachment)
  await page.getByRole('button', { name: 'Save' }).click()
  await expect(page.getByRole('link', { name: title, exact: true })).toBeVisible()
}

test('other tabs follow along and keep their search, however many there are', async ({ page, context }) => {
  const tabs: Page[] = []
  for (let n = 0; n < 8; n++) {
    tabs.push(await context.newPage())
    await tabs[n].goto('notes')
  }
  const [searching, ...others] = tabs
  await searching.getByRole('searchbox').fill('plums')
  await expect(searching.locator('#note-list').getByText('Nothing matches.')).toBeVisible()
  await addNote(page, 'Buy pears')
  await addNote(page, 'Buy plums')
  for (const tab of tabs) await expect(tab.getByRole('link', { name: 'Buy plums' })).toBeVisible()
  await expect(searching.getByText('Buy pears')).toHaveCount(0)
  await expect(searching.getByRole('searchbox')).toBeFocused()

  await page.getByRole('link', { name: 'Buy pears' }).click()
  await page.getByText('Delete…').click()
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Delete' }).click()
  for (const tab of others) await expect(tab.getByText('Buy pears')).toHaveCount(0)
})

test('the export ends with a toast and a download', async ({ page }) => {
  await addNote(page, 'Export me')
  await page.getByRole('button', { name: 'Export' }).click()
  await expect(page.getByText('Your export is ready.')).toBeVisible()
  await expectAccessible(page)
  const download = page.waitForEvent('download')
  await page.getByRole('link', { name: 'Download the last export' }).click()
  expect(await readFile(await (await download).path(), 'utf8')).toContain('Export me')
})

test('an attached page is shown as text, and a large file is refused before it is sent', async ({ page }) => {
  await addNote(page, 'Web page', file('Zoë 日本.html', '<script>document.title = "ran"</script>'))
  await page.getByRole('link', { name: 'Zoë 日本.html' }).click()
  await expect(page.getByText('<script>document.title')).toBeVisible()

  await page.goto('notes/new')
  await page.getByLabel('Attachment').setInputFiles(file('large.txt', 'x'.repeat(10_000_001)))
  await expect(page.getByLabel('Attachment')).toHaveJSProperty(
    'validationMessage',
    'Choose a file of at most 10 MB.',
  )
})

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false })

  test('a note is written and exported', async ({ page }) => {
    await addNote(page, 'Plain', file('plain.txt', 'text'))
    await page.getByRole('button', { name: 'Export' }).click()
    await expect(async () => {
      await page.reload()
      await expect(page.getByRole('link', { name: 'Download the last export' })).toBeVisible({ timeout: 100 })
    }).toPass()
  })
})
