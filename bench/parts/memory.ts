import { setTimeout as sleep } from 'node:timers/promises'
import { onLoadCore } from '../harness/cores.ts'
import { load } from '../harness/load.ts'
import { settingsFor } from '../harness/project.ts'
import { figure, median, printTable, progress, verdict } from '../harness/report.ts'
import { copyData } from '../harness/seed.ts'
import { memoryCap, type Server, startServer } from '../harness/server.ts'
import { memory as memoryOf } from '../harness/usage.ts'
import { type Run, standardData } from '../run.ts'
import { mixedCalls } from '../workloads.ts'

/** Resident memory moves by a few percent with the moment of the last collection. */
const drift = 1.05

const startApp = (capped: boolean): Promise<Server> =>
  startServer(settingsFor(copyData(standardData())), { pinned: true, capped })

/** Resident memory at rest and at its peak. Node's heap grows further where it sees no limit. */
export async function memory(run: Run): Promise<void> {
  progress('Measuring memory')
  const rows = []
  for (const capped of [false, true]) {
    await using app = await startApp(capped)
    await sleep(3000)
    const idle = memoryOf(app.pid).resident
    const calls = await mixedCalls(app)
    const { perSecond } = await onLoadCore(() => load(app, calls, { ...run, seconds: run.seconds * 10 }))
    const { peak } = memoryOf(app.pid)
    const met = verdict(idle <= 100 && (!capped || peak <= memoryCap))
    rows.push([capped ? `${memoryCap} MiB` : 'no limit', figure(idle), figure(peak), figure(perSecond), met])
  }
  printTable('Memory', ['heap sized for', 'idle (MiB)', 'peak under load (MiB)', 'requests/s', ''], rows)
}

/** Full load for minutes on end. The first fifth is left for heap and caches to reach their size. */
export async function soak({ connections, soakMinutes }: Run): Promise<void> {
  progress(`Holding full load for ${soakMinutes} minutes`)
  await using app = await startApp(true)
  const calls = await mixedCalls(app)
  const fifths: { resident: number; perSecond: number }[] = []
  while (fifths.length < 5) {
    const samples: number[] = []
    const sampler = setInterval(() => samples.push(memoryOf(app.pid).resident), 250)
    const { perSecond } = await onLoadCore(() =>
      load(app, calls, { connections, seconds: (soakMinutes * 60) / 5 }),
    ).finally(() => clearInterval(sampler))
    fifths.push({ resident: median(samples), perSecond })
  }
  const { peak } = memoryOf(app.pid)
  const growth = (fifths[4]?.resident ?? Number.NaN) / (fifths[1]?.resident ?? Number.NaN)
  printTable(
    `${soakMinutes} minutes of full mixed load`,
    ['period', 'requests/s', 'resident (MiB)', ''],
    [
      ...fifths.map(({ resident, perSecond }, n) => [
        `fifth ${n + 1}`,
        figure(perSecond),
        figure(resident),
        '',
      ]),
      [`last fifth to second, within ${drift}×`, '', `${figure(growth, 2)}×`, verdict(growth <= drift)],
      [`peak, within ${memoryCap}`, '', figure(peak), verdict(peak <= memoryCap)],
    ],
  )
}
