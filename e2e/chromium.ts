import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { delimiter, join } from 'node:path'
import { chromium } from '@playwright/test'

// The shell draws pages with the same engine, but no window around them, which saves a quarter of the time.
const shell = 'chromium-headless-shell'
const names = [shell, 'chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe']

/** Finds a Chromium or installs one, and names it to the test workers in `CHROMIUM_PATH`. */
export default function provideChromium(): void {
  const named = process.env.CHROMIUM_PATH
  if (named && !works(named)) throw new Error(`CHROMIUM_PATH is ${named}, which is no Chromium that starts.`)
  const found = named || find() || install()
  if (!found) {
    throw new Error(
      'The browser tests need Chromium, and none could be installed. Either run\n' +
        '  pnpm exec playwright install --with-deps chromium\n' +
        'or install Chromium or Chrome yourself, and put it on PATH or name it in CHROMIUM_PATH.',
    )
  }
  process.env.CHROMIUM_PATH = found
}

/** Ubuntu has a `chromium-browser` that only says to install a snap. On Windows, asking opens a window. */
function works(file: string): boolean {
  return existsSync(file) && (process.platform === 'win32' || spawnSync(file, ['--version']).status === 0)
}

function find(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter)
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)))
  return [...onPath, chromium.executablePath()].find(works)
}

function install(): string | undefined {
  const run = (command: string, ...args: string[]) =>
    spawnSync(command, args, {
      stdio: 'inherit',
      timeout: 600_000,
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    })

  console.error("No Chromium was found. Downloading Playwright's.")
  run(
    process.execPath,
    createRequire(import.meta.url).resolve('@playwright/test/cli'),
    'install',
    '--no-shell',
    'chromium',
  )
  if (find() || process.getuid?.() !== 0) return find()

  console.error(`That did not work. Installing Debian's package ${shell}.`)
  run('apt-get', 'update', '-qq')
  run('apt-get', 'install', '-y', '-qq', shell)
  return find()
}
