import type { Page } from '@playwright/test'
import { expect, expectAccessible, password } from '../../../../../e2e/fixtures.ts'
import { hasFeature, testWithMail } from '../../../../../e2e/mail.ts'

const test = testWithMail({ SERVER_BASE_PATH: '/crm', REGISTRATION: 'open', REGISTRATION_ROLES: 'viewer' })

async function finish(page: Page, link: string, username: string): Promise<void> {
  await page.goto(link)
  await page.getByLabel('Username').fill(username)
  await page.getByLabel('Password').fill(password)
  await page.getByRole('button', { name: 'Create account' }).click()
  await expect(page.getByText(`Welcome, ${username}.`)).toBeVisible()
}

test('the link that the CLI prints makes an account', async ({ page, app }) => {
  await finish(
    page,
    app.cli(['user', 'invite', 'ann@example.com', '--role', 'viewer', '--no-mail']).trim(),
    'ann',
  )
})

test('a visitor registers', async ({ page, smtp }) => {
  test.skip(!hasFeature('mail'))
  await page.goto('login')
  await page.getByRole('link', { name: 'Create an account' }).click()
  await page.waitForURL('**/register')
  await page.getByLabel('Email').fill('bob@example.com')
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Send link' }).click()
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Check your mail')
  await finish(page, (await smtp.next('bob@example.com')).links[0], 'bob')
})

test('an admin invites by mail', async ({ page, smtp, signInAs }) => {
  test.skip(!hasFeature('mail') || !hasFeature('admin'))
  await signInAs('admin')
  await page.goto('admin/invitations')
  await expect(page.getByLabel('superuser')).toBeDisabled()
  await page.getByLabel('Email').fill('cy@example.com')
  await page.getByLabel('viewer').check()
  await page.getByRole('button', { name: 'Invite' }).click()
  await expect(page.getByRole('button', { name: 'Revoke the invitation of cy@example.com' })).toBeVisible()
  await expectAccessible(page)
  await finish(page, (await smtp.next('cy@example.com')).links[0], 'cy')
})
