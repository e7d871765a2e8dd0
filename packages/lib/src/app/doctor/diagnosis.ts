/** One result of `hagg doctor`. */
export interface Diagnosis {
  status: 'ok' | 'warning' | 'error'
  message: string
  /** What to do about it. */
  fix?: string
}

declare module '../features/feature.ts' {
  interface FeatureParts<D> {
    /** Checks for `hagg doctor`. They change nothing, and the feature is not started. */
    doctor?(deps: D): readonly Diagnosis[] | Promise<readonly Diagnosis[]>
  }
}

export const passed = (message: string): Diagnosis => ({ status: 'ok', message })

/** Something that works, but likely not as meant. */
export const warning = (message: string, fix: string): Diagnosis => ({ status: 'warning', message, fix })

/** Something that will not work. It makes `hagg doctor` exit with 1. */
export const failure = (message: string, fix: string): Diagnosis => ({ status: 'error', message, fix })
