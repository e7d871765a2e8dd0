// Loading the app takes longer than most files' tests, so the starter's test files share its modules.
// A fork keeps Vitest's isolation, without which a `vi.mock` can come too late.
import { afterAll, vi } from 'vitest'
import { features } from '../../apps/web/src/features.ts'

const before = [...features]

afterAll(() => {
  vi.useRealTimers()
  vi.unstubAllEnvs()
  if (features.length !== before.length || features.some((one, index) => one !== before[index]))
    vi.resetModules()
})
