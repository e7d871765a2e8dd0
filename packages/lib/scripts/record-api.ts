import { writeFileSync } from 'node:fs'
import { publicApi, recordFile } from './public-api.ts'

writeFileSync(recordFile, `${publicApi().join('\n')}\n`)
