import satisfies from 'semver/functions/satisfies.js'
import validRange from 'semver/ranges/valid.js'
import { UserError } from '../../base/errors.ts'
import type { Feature } from './feature.ts'

/** The features with each after those it depends on, and otherwise as listed. */
export function orderFeatures(features: readonly Feature[]): Feature[] {
  const byName = new Map<string, Feature>()
  for (const [index, feature] of features.entries()) {
    const twin = byName.get(feature.name)
    if (twin) {
      const places = `${features.indexOf(twin) + 1} and ${index + 1}`
      throw new UserError(
        `Features ${places} of the list are both named "${feature.name}". Rename or remove one.`,
      )
    }
    byName.set(feature.name, feature)
  }

  const ordered = new Set<Feature>()
  function visit(feature: Feature, trail: readonly string[]): void {
    if (ordered.has(feature)) return
    const { name, needs = {}, wants } = feature
    if (trail.includes(name)) {
      const circle = [...trail.slice(trail.indexOf(name)), name].join(' → ')
      throw new UserError(`Features depend on each other in a circle: ${circle}. Remove one of these links.`)
    }
    for (const [otherName, range] of Object.entries({ ...wants, ...needs })) {
      const other = byName.get(otherName)
      const demand = `The feature "${name}" needs "${otherName}"`
      if (!validRange(range)) throw new UserError(`${demand} at "${range}", which is no semver range.`)
      if (!other) {
        if (otherName in needs) throw new UserError(`${demand}, which is not in the list of features.`)
        continue
      }
      const { version = '1.0.0' } = other
      if (!satisfies(version, range, { includePrerelease: true })) {
        throw new UserError(`${demand} at ${range}, but its version is ${version}.`)
      }
      visit(other, [...trail, name])
    }
    ordered.add(feature)
  }
  for (const feature of features) visit(feature, [])
  return [...ordered]
}
