import { totalmem } from 'node:os'
import { readPostgresUrl } from '../../data/db/drivers/postgres-url.ts'
import { locate } from '../../data/db/drivers/url.ts'
import { openDatabase } from '../../data/db/index.ts'
import type { StandardConfig } from '../application/settings.ts'
import { usableCores, workerCount } from '../application/worker-count.ts'
import { type Diagnosis, passed, warning } from './diagnosis.ts'

/** About what each needs under load, in megabytes. */
const sizes = { worker: 200, primary: 100 }
/** Beside its pool: two for the job queue, and one that listens for live updates. */
const otherConnections = 3

/** Whether the machine and the database have room for the workers. `url` is that of a database that answers. */
export async function checkWorkers(config: StandardConfig, url: string | undefined): Promise<Diagnosis[]> {
  const count = workerCount(config)
  if (count === 1) return []
  const found: Diagnosis[] = []
  const lower = 'Lower SERVER_WORKERS'
  const cores = usableCores()
  if (count > cores)
    found.push(warning(`There are ${count} workers, and cores for ${cores}.`, `${lower}, or make it auto.`))

  const megabytes = Math.round(Math.min(totalmem(), process.constrainedMemory() || Infinity) / 1e6)
  const needed = count * sizes.worker + sizes.primary
  if (needed > megabytes)
    found.push(warning(`${count} workers need about ${needed} MB, and there are ${megabytes}.`, `${lower}.`))

  if (url && locate(url).dialect === 'postgres') {
    const most = count * (readPostgresUrl(url).poolSize + otherConnections)
    const db = await openDatabase(url)
    const [row] = await db.raw('show max_connections').finally(() => db.close())
    if (most > Number(row?.max_connections)) {
      const message = `${count} workers may open ${most} connections, and PostgreSQL allows ${row?.max_connections}.`
      found.push(warning(message, `${lower} or pool_size in DB_URL, unless a pooler is in between.`))
    }
  }
  return found.length > 0 ? found : [passed(`There is room for ${count} workers.`)]
}
