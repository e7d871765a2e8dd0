import { expect, test } from 'vitest'
import { features } from '../../apps/web/src/features.ts'
import { featuresNeeded, samplesOf } from '../manual/compile.fixture.ts'
import { manual } from '../manual/pages.fixture.ts'

test('the starter has every feature that its manual needs, so no sample is skipped', () => {
  const needed = manual().flatMap(samplesOf).flatMap(featuresNeeded)
  expect(needed).toContain('uploads')
  expect(needed.filter((name) => !features.some((feature) => feature.name === name))).toEqual([])
})
