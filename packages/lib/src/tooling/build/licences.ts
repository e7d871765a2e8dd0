import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Package } from './packages.ts'

/** Each package once, with the licence and notice files that it comes with. */
export function licenceNotices(packages: readonly Package[]): string {
  const unique = new Map(packages.map((one) => [`${one.name} ${one.version}`, one]))
  const sections = [...unique].map(([title, { folder, license }]) => {
    const texts = readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() && /^(licen[cs]e|notice|copying)/i.test(entry.name))
      .map(({ name }) => readFileSync(join(folder, name), 'utf8').trim())
    const named = typeof license === 'string' ? license : 'no licence named'
    return `${title} (${named})\n\n${texts.join('\n\n') || 'The package has no licence file.'}`
  })
  return `${['This build contains the following packages.', ...sections.sort()].join(`\n\n${'-'.repeat(72)}\n`)}\n`
}
