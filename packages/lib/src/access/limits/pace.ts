import { inPrimary, isWorker } from '../../base/primary.ts'

/** A mark in time for each key, which every use moves on. */
export interface Pace {
  /** Moves it by `step` and gives 0, unless it is more than `ahead` of the clock: then the milliseconds to wait. */
  spend(key: number, step: number, ahead: number): Promise<number>
}

/** Marks in memory, which the workers of a server share. */
export function memoryPace(): Pace {
  if (isWorker) return inPrimary<Pace>('pace', ['spend'])
  const marks = new Map<number, number>()
  return {
    async spend(key, step, ahead) {
      const now = Date.now()
      const mark = Math.max(marks.get(key) ?? 0, now)
      if (mark > now + ahead) return Math.max(1, mark - ahead - now)
      marks.set(key, mark + step)
      return 0
    },
  }
}
