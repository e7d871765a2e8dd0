import { launch } from './launch.js'

await launch('../src/dev/build.ts')
