import { text } from 'node:stream/consumers'
import type { Page, Route } from '@playwright/test'
import { awkwardText, expect, open, press, stayed, test, toasts } from '../../../fixtures/client/browser.ts'

async function expectWholePage(page: Page, n: string): Promise<void> {
  await expect(page.locator('#n')).toHaveText(n)
  await expect(page.locator('h1')).toHaveCount(1)
  await expect(page.locator('#box')).toHaveCount(1)
  await expect(page.locator('li')).toHaveText(['apple', 'pear', 'store', 'magic', 'directive'])
  // htmx 2 wires new elements up a moment after it has put them in.
  await expect(page.locator('.htmx-settling, .htmx-added')).toHaveCount(0)
}

for (const version of [4, 2]) {
  test.describe(`htmx ${version}`, () => {
    test.use({ client: `htmx${version}` })
    test.beforeEach(({ page }) => open(page, 'page'))

    test('Back, Forward and reload show a whole page, with what Alpine draws once', async ({ page }) => {
      await press(page, 'Push')
      await expectWholePage(page, '2')
      await press(page, 'Boosted')
      await expectWholePage(page, '4')
      await page.goBack()
      await expectWholePage(page, '2')
      await page.goBack()
      await expectWholePage(page, '1')
      await page.goForward()
      await expectWholePage(page, '2')
      await expect(page).toHaveTitle('Page 2 · App')
      expect(await stayed(page)).toBe(true)
      await page.goto('name')
      await page.goBack()
      await expectWholePage(page, '2')
      await page.reload()
      await expectWholePage(page, '2')
    })

    test('the head follows the address, and no other swap', async ({ page }) => {
      await expect(page.locator('body')).toHaveCSS('color', 'rgb(1, 2, 3)')
      await press(page, 'Swap')
      await expectWholePage(page, '3')
      await expect(page).toHaveTitle('Page 1 · App')
      await press(page, 'Push')
      await expect(page).toHaveTitle('Page 2 · App')
      await expect(page.locator('meta[name=description]')).toHaveAttribute('content', 'About 2')
      await expect(page.locator('meta[name=robots]')).toHaveCount(0)
    })

    test('without a session a click opens the sign-in page, which leads back to the page', async ({
      page,
    }) => {
      await press(page, 'Private')
      await page.waitForURL(/login/)
      await expect(page.locator('h1')).toHaveCount(0)
      await press(page, 'Sign in')
      await expect(page).toHaveURL(/\/page$/)
    })

    test('after signing out, Back shows nothing private', async ({ page }) => {
      await page.goto('private')
      await press(page, 'Sign in')
      await expectWholePage(page, 'secret')
      await press(page, 'Push')
      await expectWholePage(page, '2')
      await press(page, 'Sign out')
      await page.waitForURL(/login$/)
      await page.goBack()
      await expectWholePage(page, '2')
      await page.evaluate(() => history.back())
      await expect(page.getByText('Sign in')).toBeVisible()
      await expect(page.getByText('secret')).toHaveCount(0)
    })

    for (const button of ['Delete', 'Boosted save']) {
      test(`a toast survives the redirect after "${button}", as text, and shows once`, async ({ page }) => {
        await press(page, button)
        await expectWholePage(page, 'saved')
        await expect.poll(() => toasts(page).allInnerTexts()).toEqual([awkwardText])
        await page.reload()
        await expect(toasts(page)).toHaveCount(0)
      })
    }

    for (const [button, message] of [
      ['Events', awkwardText],
      ['Large events', 'é'.repeat(5000)],
    ]) {
      test(`"${button}" arrive in order and as they were sent`, async ({ page }) => {
        await press(page, button)
        await expect
          .poll(() => page.evaluate('heard'))
          .toEqual([{ n: 1 }, { target: '#nothing' }, 'text', [1], 0, { last: true }])
        expect(await toasts(page).allTextContents()).toEqual([message])
      })
    }

    test('an error, a proxy and a stopped server show a message and leave the page', async ({
      page,
      problems,
    }) => {
      const failures = { 403: /permission/, 404: /not exist/, 429: /Too many/, 500: /went wrong/ }
      for (const [status, message] of Object.entries(failures)) {
        await press(page, `Fail ${status}`)
        await expect(toasts(page).last()).toHaveText(message)
      }
      await page.route(/n=3/, (route) =>
        route.fulfill({ status: 502, contentType: 'text/html', body: 'Proxy' }),
      )
      await press(page, 'Swap')
      await expect(toasts(page).last()).toHaveText(/request failed/)
      await page.route(/n=2/, (route) => route.abort('connectionrefused'))
      await press(page, 'Push')
      await expect(toasts(page).last()).toHaveText(/cannot be reached/)
      await expectWholePage(page, '1')
      await expect(page).toHaveURL(/\/page$/)
      // htmx logs these failures itself.
      expect(problems.splice(0).filter((line) => !/^(htmx:|Response Status Error)/.test(line))).toEqual([])
    })

    test('table rows go out of band beside other markup', async ({ page }) => {
      await press(page, 'Rows')
      await expect(page.locator('#rows > tr > td')).toHaveText(['changed', 'added'])
      await expect(page.locator('#box')).toHaveText('beside')
    })

    test('swapping out an open Bootstrap modal leaves no backdrop', async ({ page }) => {
      await press(page, 'Modal')
      await press(page, 'Swap the modal')
      await expect(page.locator('.modal-backdrop, .modal-open, .modal.show')).toHaveCount(0)
      await expect(page.locator('body')).toHaveCSS('overflow', 'visible')
      await press(page, 'Modal')
      await expect(page.getByText('Swap the modal')).toBeVisible()
    })

    test('a dialog is modal, shows its errors, and gives the focus back', async ({ page, problems }) => {
      for (const way of ['Close', 'Answer']) {
        await press(page, 'Dialog')
        await expect(page.locator('dialog:modal')).toBeVisible()
        await press(page, 'Fail inside')
        await expect(page.getByRole('dialog').getByRole('alert')).toBeVisible()
        await page.getByRole('dialog').locator('> div > a, > button').filter({ hasText: way }).click()
        await expect(page.locator('dialog')).toHaveCount(0)
        await expect(page.getByText('Dialog', { exact: true })).toBeFocused()
      }
      expect(problems.splice(0).filter((line) => !line.startsWith('Response Status Error'))).toEqual([])
    })

    test('the server reads what the client says of a request', async ({ page }) => {
      page.once('dialog', (dialog) => dialog.accept('Zoë 100% €'))
      await press(page, 'Echo')
      await expect(page.locator('#n')).toContainText('version')
      expect(JSON.parse(await page.locator('#n').innerText())).toEqual({
        version,
        boosted: false,
        historyRestore: false,
        type: 'partial',
        currentUrl: page.url(),
        prompt: 'Zoë 100% €',
        target: 'box',
        source: version === 4 ? { id: 'zoë', tag: 'button' } : { id: 'zoë', name: 'asker' },
      })
    })

    test('the client obeys the response headers and the built attributes', async ({ page }) => {
      await press(page, 'Builders')
      await expectWholePage(page, '7')
      await press(page, 'Location')
      await expectWholePage(page, '6')
      await expect(page).toHaveURL(/\/page$/)
      await press(page, 'Retarget')
      await expect(page.locator('#other > p')).toHaveText('5')
      await press(page, 'Whole location')
      await expect(page).toHaveURL(/n=6$/)
      await expectWholePage(page, '6')
      expect(await stayed(page)).toBe(true)
      await Promise.all([page.waitForEvent('load'), press(page, 'Refresh')])
      await press(page, 'Replace URL')
      await expect(page).toHaveURL(/\/elsewhere$/)
      await expect(page).toHaveTitle('Page 5 · App')
    })

    test('the server stops a poll', async ({ page }) => {
      await page.clock.install()
      await press(page, 'Poll')
      await expect(page.locator('#n')).toHaveText('done')
      await expect(page.locator('.htmx-request')).toHaveCount(0)
      const polls: string[] = []
      page.on('request', (request) => request.url().endsWith('/poll') && polls.push(request.url()))
      await page.clock.runFor(5000)
      await press(page, 'Swap')
      await expect(page.locator('#n')).toHaveText('3')
      expect(polls).toEqual([])
    })
  })
}

for (const [button, name] of [
  ['Download', 'get-ä.csv'],
  ['Export', 'post-ä.csv'],
]) {
  test(`a boosted "${button}" saves a file and leaves the page`, async ({ page }) => {
    await open(page, 'page')
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, button)])
    expect([download.suggestedFilename(), await text(await download.createReadStream())]).toEqual([
      name,
      'a,b',
    ])
    await expectWholePage(page, '1')
    await expect(page).toHaveURL(/\/page$/)
  })
}

/** Adds markup to the page, for htmx to wire up. */
async function add(page: Page, markup: string): Promise<void> {
  await open(page, 'page')
  await page.evaluate((markup) => {
    const holder = document.getElementById('other')
    holder.innerHTML = markup
    htmx.process(holder)
  }, markup)
}

test('an hx-status rule lets in the statuses that it names, and no others', async ({ page, problems }) => {
  await add(
    page,
    `<div hx-status:41x:inherited="swap:innerHTML">
      <button hx-get="proxy?502" hx-target="#n" hx-status:422="swap:innerHTML">Unnamed</button>
      <button hx-get="proxy?410" hx-target="#n">Named</button>
    </div>`,
  )
  await page.route(/proxy\?/, (route) =>
    route.fulfill({
      status: Number(route.request().url().slice(-3)),
      contentType: 'text/html',
      body: 'Proxy',
    }),
  )
  await press(page, 'Unnamed')
  await expect(toasts(page)).toHaveText(/request failed/)
  await expect(page.locator('#n')).toHaveText('1')
  await press(page, 'Named')
  await expect(page.locator('#n')).toHaveText('Proxy')
  expect(problems.splice(0).filter((line) => !/^(htmx:|Response Status Error)/.test(line))).toEqual([])
})

test('an upload may take longer than htmx waits for an answer', async ({ page }) => {
  await page.clock.install()
  await add(
    page,
    '<form hx-post="slow" hx-target="#n" hx-encoding="multipart/form-data"><input type="file" name="f"><button>Upload</button></form>',
  )
  const arrived = Promise.withResolvers<Route>()
  await page.route(/slow$/, arrived.resolve)
  await page
    .locator('[type=file]')
    .setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('a') })
  await press(page, 'Upload')
  const route = await arrived.promise
  await page.clock.runFor(120_000)
  await route.fulfill({ contentType: 'text/html', body: 'Stored' })
  await expect(page.locator('#n')).toHaveText('Stored')
})

test('ignoreTitle keeps the title, while the rest of the head follows the address', async ({ page }) => {
  await add(
    page,
    '<button hx-get="page?n=2" hx-target="#box" hx-push-url="true" hx-swap="outerHTML ignoreTitle:true">Quietly</button>',
  )
  await press(page, 'Quietly')
  await expect(page.locator('meta[name=description]')).toHaveAttribute('content', 'About 2')
  await expect(page).toHaveTitle('Page 1 · App')
})

// Playwright's Chromium keeps no pages in memory, so the event that it would fire for one is fired here.
test('a private page that Back brings out of memory is fetched again', async ({ page, context }) => {
  await page.goto('private')
  await press(page, 'Sign in')
  await expectWholePage(page, 'secret')
  await context.clearCookies()
  await page.evaluate(() => dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true })))
  await expect(page.getByText('Sign in')).toBeVisible()
})
