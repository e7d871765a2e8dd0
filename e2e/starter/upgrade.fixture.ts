import { type Folder, starter } from './clone.fixture.ts'
import { read } from './fork.fixture.ts'

/** The commands of docs/upgrading.md, with this repository as the starter. */
export function upgradeSteps(newer: Folder): string[][] {
  const page = read({ path: starter }, 'docs/upgrading.md').replaceAll('\r\n', '\n')
  return [...page.matchAll(/^```sh\n(.*?)\n```/gms)]
    .flatMap(([, block = '']) => block.split('\n'))
    .map((step) => step.split(' ').map((word) => (word.startsWith('https:') ? newer.path : word)))
}
