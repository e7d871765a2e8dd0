import type { Page } from '@playwright/test'
import { expect, expectAccessible, openUserMenu, test } from './fixtures.ts'
import { keyboardFaults } from './keyboard.ts'

// Under a base path, a link that forgets it shows up as a broken one.
test.use({ settings: { SERVER_BASE_PATH: '/tour' } })

/** On a phone, a list's headings stand before each value. */
function mislabelledCells(): string[] {
  const cells = document.querySelectorAll<HTMLTableCellElement>('.record-list tbody td:not(.tick)')
  return [...cells].flatMap((cell) => {
    const heading = cell.closest('table').rows[0].cells[cell.cellIndex].textContent.trim()
    const label = getComputedStyle(cell, '::before').content
    return label === JSON.stringify(heading) ? [] : `${label} under ${heading}`
  })
}

/** Visits one page of each kind that links lead to from `start`, and gives their paths. */
async function tour(page: Page, start: string[]): Promise<string[]> {
  const kindOf = (url: string) => new URL(url).pathname.replace(/\/[^/]*\d[^/]*/g, '/:id')
  const pages = new Map(start.map((url) => [kindOf(url), url]))
  for (const [kind, url] of pages) {
    await test.step(kind, async () => {
      const head = await page.request.head(url)
      expect(head.status(), url).toBe(url.endsWith('/missing') ? 404 : 200)
      if (!head.headers()['content-type']?.startsWith('text/html') || head.headers()['content-disposition'])
        return
      await page.goto(url)
      // A part that loads by itself would change the page in the middle of the checks.
      await expect(page.locator('.htmx-request')).toHaveCount(0)
      await expectAccessible(page)
      const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)
      expect(overflow, `${url} is wider than the screen`).toBeLessThanOrEqual(0)
      if (page.viewportSize().width > 400) expect(await keyboardFaults(page), url).toEqual([])
      else expect(await page.evaluate(mislabelledCells), url).toEqual([])
      for (const link of await page.evaluate(() => [...document.links].map(({ href }) => href))) {
        if (link.startsWith(new URL(url).origin) && !pages.has(kindOf(link))) pages.set(kindOf(link), link)
      }
    })
  }
  return [...pages.keys()]
}

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 390],
] as const) {
  test.describe(`${colorScheme} and ${width} px wide`, () => {
    test.use({ colorScheme, viewport: { width, height: 800 } })

    test('every page is accessible, fits the screen and logs no error', async ({ page, app, signInAs }) => {
      test.setTimeout(600_000)
      app.seed()
      expect(await tour(page, [`${app.url}/`, `${app.url}/missing`])).toContain('/tour/login')
      await signInAs('superuser')
      expect(await tour(page, [page.url()])).toContain('/tour/users/:id/delete')
      if (width > 400) return
      await page.getByRole('button', { name: 'Menu', exact: true }).click()
      await expect(page.locator('#menu').getByRole('link', { name: 'Users' })).toBeVisible()
      await expectAccessible(page)
      await openUserMenu(page)
      await expect(page.getByRole('button', { name: 'Sign out' })).toBeVisible()
      await expectAccessible(page)
    })
  })
}
