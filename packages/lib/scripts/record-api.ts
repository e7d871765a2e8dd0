// Records the declarations of a release. From then on, what they offer must stay.
import { readFileSync, writeFileSync } from 'node:fs'
import { breaks } from './api/breaks.ts'
import { declarationsOf, recordFile } from './api/declarations.ts'
import { excepted } from './api/excepted.ts'

const present = declarationsOf()
const found = breaks(readFileSync(recordFile, 'utf8'), present).filter((change) => !excepted[change])
if (found.length === 0) {
  writeFileSync(recordFile, present)
} else {
  console.error(`Nothing was recorded, since the lib breaks the last release:\n\n${found.join('\n')}\n`)
  console.error('Undo each change, or say in scripts/api/excepted.ts why it breaks no program.')
  process.exitCode = 1
}
