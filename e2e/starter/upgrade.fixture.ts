import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { openDatabase } from '@hagg/lib/db'
import { expect } from 'vitest'
import { type Folder, starter } from './clone.fixture.ts'
import { read } from './fork.fixture.ts'

/** The commands that docs/upgrading.md gives a fork of version 1.0: those that take the lib, and the upgrade itself. */
export function upgradeSteps(newer: Folder): { takeLib: string[][]; upgrade: string[] } {
  const page = read({ path: starter }, 'docs/upgrading.md').replaceAll('\r\n', '\n')
  const steps = /^## A fork of version 1\.0$.*?^```sh\n(.*?)\n```/ms
    .exec(page)[1]
    .split('\n')
    .map((step) => step.split(' ').map((word) => (word.startsWith('https:') ? newer.path : word)))
  return { takeLib: steps.slice(0, -1), upgrade: steps.at(-1) }
}

/** It fails where there is nothing to replace. */
export function replace(folder: Folder, file: string, from: string | RegExp, to: string): void {
  expect(read(folder, file)).toMatch(from)
  writeFileSync(join(folder.path, file), read(folder, file).replace(from, to))
}

export async function query(url: string, ...statements: string[]): Promise<unknown[]> {
  const db = await openDatabase(url)
  try {
    const rows: unknown[] = []
    for (const statement of statements) rows.push(...(await db.raw(statement)))
    return rows
  } finally {
    await db.close()
  }
}
