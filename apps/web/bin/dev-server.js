import { launch } from './launch.js'

await launch('../src/dev/server.ts')
