import { setTimeout as sleep } from 'node:timers/promises'
import { figure } from '../harness/report.ts'
import { openData, seededVisitors } from '../harness/seed.ts'
import { standardData } from '../run.ts'
import { type Check, eventually } from './check.ts'
import { inParallel, type Outcome, send } from './client.ts'

export interface Writers extends AsyncDisposable {
  /** Of every request, in the order of their answers. */
  outcomes: Outcome[]
  /** Waits for this many more acknowledged notes. Whether they came. */
  progress(notes: number): Promise<boolean>
  stop(): Promise<void>
  /** Waits until each user whose export was acknowledged can download it. */
  checkJobs(): Promise<Check>
  /** Looks for each acknowledged note in the SQLite database of this folder. */
  checkNotes(dataDir: string): Check
}

/** Users who keep writing notes, and now and then start the job that exports them, whatever the server does. */
export function startWriters(port: number, { padding = 0 } = {}): Writers {
  const visitors = seededVisitors(standardData())
  const outcomes: Outcome[] = []
  const notes: string[] = []
  const exporters = new Set<string>()
  let running = true

  async function post(path: string, cookie: string, body: string): Promise<boolean> {
    const outcome = await send(port, { path, headers: { cookie }, body })
    outcomes.push(outcome)
    if (outcome !== 303) await sleep(20)
    return outcome === 303
  }

  const done = inParallel(
    8,
    () => running,
    async (n) => {
      const cookie = visitors[n % visitors.length]?.cookie ?? ''
      if (await post('/notes', cookie, `title=note-${n}&body=${'a'.repeat(padding)}`)) notes.push(`note-${n}`)
      if (n % 23 === 0 && !exporters.has(cookie) && (await post('/notes/export', cookie, '')))
        exporters.add(cookie)
    },
  )

  async function stop(): Promise<void> {
    running = false
    await done
  }

  return {
    outcomes,
    progress(more) {
      const wanted = notes.length + more
      return eventually(60, () => notes.length >= wanted)
    },
    stop,
    [Symbol.asyncDispose]: stop,
    async checkJobs() {
      const owed = new Set(exporters)
      await eventually(120, async () => {
        for (const cookie of owed) {
          if ((await send(port, { path: '/notes/export', headers: { cookie } })) === 200) owed.delete(cookie)
        }
        return owed.size === 0
      })
      const measured = `${figure(exporters.size - owed.size)} of ${figure(exporters.size)}`
      return ['every acknowledged job gets done', measured, exporters.size > 0 && owed.size === 0]
    },
    checkNotes(dataDir) {
      using db = openData(dataDir)
      const stored = new Set(
        db
          .prepare('select title from notes')
          .all()
          .map(({ title }) => title),
      )
      const kept = notes.filter((title) => stored.has(title)).length
      const whole = db.prepare('pragma integrity_check').get()?.integrity_check === 'ok'
      const measured = `${figure(kept)} of ${figure(notes.length)}${whole ? '' : ', in a damaged file'}`
      return ['every acknowledged note is there', measured, whole && kept > 0 && kept === notes.length]
    },
  }
}
