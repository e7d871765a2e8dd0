import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { features } from '../../apps/web/src/features.ts'
import { starter } from './clone.fixture.ts'

const [, list] = readFileSync(join(starter, 'apps/web/src/features.ts'), 'utf8').split('// Optional')
const folders = [...list.matchAll(/features\/([\w-]+)\//g)].map(([, folder]) => folder)
const last = features.slice(-folders.length)

/** The optional features by folder, each with the folders of the optional ones that it needs. */
export const optional = folders.map((folder, at) => ({
  folder,
  needs: folders.filter((_, other) => last[other].name in (last[at].needs ?? {})),
}))

export function withDependants(folder: string): string[] {
  const dependants = optional.filter(({ needs }) => needs.includes(folder))
  return [...new Set([folder, ...dependants.flatMap((other) => withDependants(other.folder))])]
}
