import { existsSync } from 'node:fs'
import type { Page } from '@playwright/test'
import { expect, expectAccessible, test } from '../../../../../e2e/fixtures.ts'

const typed = {
  text: 'Zoë <b>🎉',
  email: 'sample@example.com',
  tel: '+49 30 0000',
  url: 'https://example.com/?a=1&b=2',
  search: '100%',
  textarea: '\ntwo\nlines',
  integer: '0',
  range: '7',
  color: '#336699',
  date: '2026-03-25',
  time: '14:30',
  week: '2026-W13',
  month: '2026-03',
}
/** German and the browser's time zone come from an optional feature. */
const localised = existsSync(new URL('../language', import.meta.url))
const upload = (name: string) => ({ name, mimeType: 'text/plain', buffer: Buffer.from('abc') })

/** The handler's values by field, with the cells of nested tables between bars. */
const received = (page: Page) =>
  page
    .locator('#fields > section > table > tbody > tr')
    .evaluateAll((rows) =>
      Object.fromEntries(
        rows.map((row) => [
          row.firstChild.textContent,
          [...row.querySelectorAll('span, code')].map((cell) => cell.textContent).join('|'),
        ]),
      ),
    )

for (const scripts of [true, false]) {
  for (const [locale, number, send, addRow] of [
    ['en', '1234.5', 'Send', 'Add a row'],
    ['de', '1234,5', 'Senden', 'Zeile hinzufügen'],
  ]) {
    test.describe(`JavaScript ${scripts ? 'on' : 'off'}, ${locale}`, () => {
      test.use({ javaScriptEnabled: scripts, locale, timezoneId: 'Asia/Tokyo' })

      test('every field type reaches the handler, and comes back as it went', async ({ page, signInAs }) => {
        test.skip(locale === 'de' && !localised)
        test.slow()
        const control = (name: string) => page.locator(`main [name="${name}"]`)
        const press = async (name: string | RegExp) => {
          const old = await page.locator('#fields').elementHandle()
          await page.getByRole('button', { name, exact: true }).click()
          await old.waitForElementState('hidden').catch(() => {})
          await page.waitForLoadState()
          await expect(page.locator('.htmx-added')).toHaveCount(0)
        }
        await signInAs('viewer')
        await page.goto('patterns/fields')

        for (const [name, value] of Object.entries(typed)) await control(name).fill(value)
        await control('number').fill('many')
        await control('dateTime').fill('2026-03-25T14:30')
        if (scripts) await expect(control('number')).toHaveAttribute('aria-invalid', 'true')
        await control('checkbox').check()
        await control('radio').nth(1).check()
        await control('select').selectOption('JP')
        await control('multiSelect').selectOption(['apples', 'plums'])
        await control('checkboxes').nth(1).check()
        await control('group.city').fill('Köln')
        await press(addRow)
        await control('rows.0.item').fill('Tea')
        await control('rows.0.count').fill('2')

        await press(send)
        await expect(control('number')).toHaveAttribute('aria-invalid', 'true')
        await expect(page.getByRole('alert')).toBeFocused()
        // axe needs JavaScript, and the markup is the same without it.
        if (scripts) await expectAccessible(page)

        await control('number').fill(number)
        await control('password').fill('not a secret')
        await control('file').setInputFiles(upload('ä.txt'))
        await control('files').setInputFiles([upload('a.txt'), upload('b.txt')])
        await press(send)
        const values = {
          ...typed,
          hidden: 'unseen',
          number: '1234.5',
          // Without JavaScript the server cannot learn the browser's zone.
          dateTime: scripts && localised ? '2026-03-25T05:30:00.000Z' : '2026-03-25T14:30:00.000Z',
          checkbox: 'true',
          radio: '2',
          select: 'JP',
          multiSelect: 'apples|plums',
          checkboxes: 'pears',
          group: 'null|Köln',
          rows: 'Tea|2',
        }
        const once = { password: '••••••••', file: 'ä.txt|3', files: 'a.txt|3|b.txt|3', image: 'null' }
        await expect.poll(() => received(page)).toEqual({ ...values, ...once })
        if (scripts) await expectAccessible(page)

        await press(/image|Bild/)
        await expect
          .poll(() => received(page))
          .toEqual({
            ...values,
            password: 'null',
            file: 'null',
            files: '[]',
            image: expect.stringMatching(/^\d+\|\d+$/),
          })
      })
    })
  }
}

test('the browser neither refuses nor rewrites what the server would take', async ({ page, signInAs }) => {
  const control = (name: string) => page.locator(`main [name="${name}"]`)
  const send = () => page.getByRole('button', { name: 'Send', exact: true }).click()
  const unusual = { email: 'café.otter@müller.example', url: 'https://müller.example/é', time: '14:30:15' }
  await signInAs('viewer')
  await page.goto('patterns/fields')

  for (const [name, value] of Object.entries({ text: 'a', ...unusual })) await control(name).fill(value)
  // Only keystrokes show whether the input drops a comma.
  await control('integer').pressSequentially('1,5')
  await send()
  await expect(page.getByRole('alert')).toContainText('Enter a whole number.')
  await expect(page.locator('.htmx-added')).toHaveCount(0)

  await control('integer').clear()
  await control('integer').pressSequentially('12,00')
  await send()
  await expect.poll(() => received(page)).toMatchObject({ ...unusual, integer: '12' })
  for (const [name, value] of Object.entries(unusual)) await expect(control(name)).toHaveValue(value)
})
