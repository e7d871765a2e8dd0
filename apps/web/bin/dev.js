import { launch } from './launch.js'

await launch('../src/dev/watch.ts')
