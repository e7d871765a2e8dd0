import { expect, test } from 'vitest'
import { featuresNeeded, samplesOf } from '../../apps/web/src/docs/compile.fixture.ts'
import { manual } from '../../apps/web/src/docs/pages.fixture.ts'
import { features } from '../../apps/web/src/features.ts'

test('the starter has every feature that its manual needs, so no sample is skipped', () => {
  const needed = manual().flatMap(samplesOf).flatMap(featuresNeeded)
  expect(needed).toContain('uploads')
  expect(needed.filter((name) => !features.some((feature) => feature.name === name))).toEqual([])
})
