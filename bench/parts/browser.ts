import { utimesSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { type Browser, chromium } from '@playwright/test'
import provideChromium from '../../e2e/chromium.ts'
import { root, scratchFolder, settingsFor } from '../harness/project.ts'
import { figure, median, printTable, progress, verdict } from '../harness/report.ts'
import { account, copyData } from '../harness/seed.ts'
import { startServer } from '../harness/server.ts'
import { type Run, standardData } from '../run.ts'

function launch(): Promise<Browser> {
  provideChromium()
  return chromium.launch({ executablePath: process.env.CHROMIUM_PATH })
}

/** From saving a file under `pnpm dev` until the browser has loaded the page again by itself. */
export async function dev({ rounds }: Run): Promise<void> {
  progress('Measuring the reload in development')
  const args = [join(root, 'apps/web/bin/dev.js')]
  await using server = await startServer(
    { ...settingsFor(scratchFolder()), NODE_ENV: 'development' },
    { args },
  )
  await using browser = await launch()
  const page = await browser.newPage()
  await page.goto(server.url)
  const rows = []
  // The next server process needs a few seconds to get ready, and a save before that waits for it.
  for (const pause of [10, 2]) {
    const times: number[] = []
    while (times.length < rounds) {
      await sleep(pause * 1000)
      const reloaded = page.waitForEvent('load', { timeout: 120_000 })
      const saved = performance.now()
      // The watcher sees a save, and the file's content is never at risk.
      utimesSync(join(root, 'apps/web/src/layout/page.tsx'), new Date(), new Date())
      await reloaded
      times.push(performance.now() - saved)
    }
    const time = median(times)
    rows.push([`${pause} s after the last reload`, figure(time), '1,500', verdict(time <= 1500)])
  }
  printTable('From saving to the reloaded page', ['a save', 'ms', 'target', ''], rows)
}

/** What a browser with an empty cache fetches for its first page, and for the one after signing in. */
export async function assets(): Promise<void> {
  progress('Weighing the assets')
  await using app = await startServer(settingsFor(copyData(standardData())))
  await using browser = await launch()
  const page = await browser.newPage()
  const fetched = () =>
    page.evaluate(() =>
      performance
        .getEntriesByType('resource')
        .filter((entry) => entry instanceof PerformanceResourceTiming)
        .filter(({ name, transferSize }) => /\.(js|css)$/.test(name) && transferSize > 0)
        .map(({ encodedBodySize }) => encodedBodySize),
    )
  await page.goto(`${app.url}/login?next=/users`)
  const first = await fetched()
  await page.fill('[name=username]', account.username)
  await page.fill('[name=password]', account.password)
  await page.press('[name=password]', 'Enter')
  await page.waitForURL(`${app.url}/users`)
  const second = await fetched()
  const size = first.reduce((sum, bytes) => sum + bytes, 0) / 1000
  printTable(
    'JavaScript and CSS',
    ['', 'measured', 'target', ''],
    [
      [
        'first page, compressed',
        `${figure(size, 1)} KB in ${first.length} files`,
        '120 KB',
        verdict(size > 0 && size <= 120),
      ],
      ['requests on the second page', String(second.length), '0', verdict(second.length === 0)],
    ],
  )
}
