import { once } from 'node:events'
import { setImmediate } from 'node:timers/promises'
import { countUp } from './counter.fixture.ts'
import { migrate, openDatabase } from './index.ts'

const [url, job, argument] = process.argv.slice(2)
const db = await openDatabase(url)
console.log('ready')
await once(process.stdin.resume(), 'end')

if (job === 'migrate') for (const name of await migrate(db, { folder: argument })) console.log(name)
if (job === 'count') {
  // The deadline ends a worker whose test was killed.
  for (let left = Number(argument); left > 0 && performance.now() < 60_000; left--) {
    console.log(await countUp(db))
    await setImmediate()
  }
}
await db.close()
