import { readFileSync } from 'node:fs'
import { expect, expectAccessible, signIn, test } from '../../../../../e2e/fixtures.ts'

test('an admin settles a column, imports without JavaScript, and exports', async ({
  page,
  app,
  browser,
  signInAs,
}) => {
  const buffer = Buffer.from(
    'Mail,Display name,Groups,Phone,Password\nimp@example.org,Imp Orted,viewer,1,x\n',
  )
  const plain = await browser.newPage({ javaScriptEnabled: false })
  await signInAs('admin')
  await signIn(plain, app, 'admin')
  for (const one of [page, plain]) {
    await one.goto(`${app.url}/users`)
    await one.getByRole('link', { name: 'Import', exact: true }).click()
    await one.getByLabel('CSV file').setInputFiles({ name: 'staff.csv', mimeType: 'text/csv', buffer })
    await one.getByRole('button', { name: 'Preview' }).click()
    await expect(one.getByText('looks as if it mattered')).toBeVisible()
    await one.getByLabel('Groups').selectOption('Roles')
    await one.getByRole('button', { name: 'Preview again' }).click()
    await expect(one.getByRole('row', { name: 'imp imp@example.org Imp Orted viewer Active' })).toBeVisible()
  }
  await page.getByText('2 columns are not imported').click()
  await expectAccessible(page)

  await plain.getByRole('button', { name: 'Confirm import' }).click()
  await plain.waitForURL('**/users')
  const download = plain.waitForEvent('download')
  await plain.getByRole('link', { name: 'Export', exact: true }).click()
  expect(readFileSync(await (await download).path(), 'utf8')).toContain(
    'imp,imp@example.org,Imp Orted,viewer',
  )
  await plain.close()
})
