import type { Page } from '@playwright/test'
import { expect, openUserMenu, password, signIn, test } from '../../../../../e2e/fixtures.ts'
import { button, heading } from '../../../../../e2e/journeys.ts'

const file = (size: number) => ({
  name: 'scan.bin',
  mimeType: 'application/octet-stream',
  buffer: Buffer.alloc(size, 1),
})
const rowsWith = (page: Page, title: string) => page.getByRole('rowheader', { name: title })

test.beforeEach(async ({ page, app }, { testId }) => {
  app.createUser(`writer-${testId.slice(-8)}`, 'viewer')
  await signIn(page, app, `writer-${testId.slice(-8)}`)
  await page.goto('notes/new')
  await page.getByLabel('Title').fill('Half a thought')
})

for (const javaScriptEnabled of [true, false]) {
  test.describe(`JavaScript ${javaScriptEnabled ? 'on' : 'off'}`, () => {
    test.use({ javaScriptEnabled })

    test('a form outlives its session, and its text runs in its own direction', async ({ page, app }, {
      testId,
    }) => {
      const username = `writer-${testId.slice(-8)}`
      await page.getByLabel('Text').fill('שלום עולם')
      await page.getByLabel('Attachment').setInputFiles(file(10))
      app.cli(['user', 'logout', username])
      await button(page, 'Save').click()
      await expect(
        page.locator('.toast, .alert').filter({ hasText: 'Your session has ended.' }),
      ).toBeVisible()
      await page.locator('[name=username]').fill(username)
      await page.locator('[name=password]').fill(password)
      await button(page, 'Sign in').click()
      await expect(page.getByLabel('Title')).toHaveValue('Half a thought')
      await expect(page.getByLabel('Text')).toHaveCSS('direction', 'rtl')
      await button(page, 'Save').click()
      await expect(page.getByText('שלום עולם')).toHaveCSS('direction', 'rtl')
    })
  })
}

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false })

  test('Save again after a lost answer makes one note', async ({ page }) => {
    const stored = Promise.withResolvers<void>()
    // The server saves, and the browser stays where it is.
    await page.route(
      '**/notes',
      async (route) => {
        await route.fetch({ maxRedirects: 0 })
        await route.fulfill({ status: 204 })
        stored.resolve()
      },
      { times: 1 },
    )
    await button(page, 'Save').click()
    await stored.promise
    await button(page, 'Save').click()
    await expect(page.locator('.alert')).toHaveText('Note saved.')
    await expect(rowsWith(page, 'Half a thought')).toHaveCount(1)
  })

  test('a file of 12 MB is refused with the limit that the form states, and the text stays', async ({
    page,
  }) => {
    await page.getByLabel('Attachment').setInputFiles(file(12_000_000))
    await button(page, 'Save').click()
    await expect(page.locator('.alert-danger')).toContainText('The limit is 10 MB.')
    await expect(page.getByLabel('Title')).toHaveValue('Half a thought')
  })
})

test('an upload has a busy button and a bar, and can be sent again when the line breaks', async ({
  page,
  context,
  problems,
}) => {
  await page.getByLabel('Attachment').setInputFiles(file(3_000_000))
  await context.setOffline(true)
  await button(page, 'Save').click()
  await expect(page.getByText('The server cannot be reached.')).toBeVisible()
  await expect.poll(() => problems.splice(0).join()).toContain('The upload failed.')
  await context.setOffline(false)

  const network = await context.newCDPSession(page)
  const limit = (uploadThroughput: number) =>
    network.send('Network.emulateNetworkConditions', {
      offline: false,
      latency: 0,
      downloadThroughput: -1,
      uploadThroughput,
    })
  await limit(200_000)
  await button(page, 'Save').click()
  await expect(button(page, 'Save')).toHaveCSS('cursor', 'progress')
  await expect
    .poll(() => page.getByRole('progressbar', { name: 'Uploading' }).evaluate((bar) => bar.value))
    .toBeGreaterThan(0)
  const asked = page.waitForEvent('dialog').then((dialog) => dialog.dismiss())
  await page.getByRole('link', { name: 'Cancel' }).click({ noWaitAfter: true })
  await asked
  await limit(-1)
  await expect(rowsWith(page, 'Half a thought')).toHaveCount(1)
  await expect(page.getByRole('link', { name: 'scan.bin' })).toBeVisible()
})

test('leaving a changed form asks first; saving it, or undoing the change, does not', async ({ page }) => {
  let asked = 0
  page.on('dialog', (dialog) => {
    asked++
    return dialog.dismiss()
  })
  await page.getByRole('link', { name: 'Cancel' }).click({ noWaitAfter: true })
  await expect.poll(() => asked).toBe(1)
  await openUserMenu(page)
  await button(page, 'Sign out').click({ noWaitAfter: true })
  await expect.poll(() => asked).toBe(2)
  await expect(button(page, 'Sign out')).not.toHaveAttribute('data-busy')
  if (await button(page, 'Deutsch').isVisible()) {
    await button(page, 'Deutsch').click({ noWaitAfter: true })
    await expect.poll(() => asked).toBe(3)
  }
  asked = 0
  await page.keyboard.press('Escape')
  await button(page, 'Save').click()
  await page.getByRole('link', { name: 'Half a thought' }).click()
  await page.getByLabel('Title').pressSequentially('!')
  await page.keyboard.press('Backspace')
  // As when a live update has drawn the form again.
  await page.locator('[name=_form]').evaluate((input) => input.setAttribute('value', 'new'))
  await page.getByRole('link', { name: 'Cancel' }).click()
  await expect(heading(page)).toHaveText('Notes')
  expect(asked).toBe(0)
})
