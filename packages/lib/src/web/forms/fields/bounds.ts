import { type Invalid, invalid } from '../model/field.ts'
import { t } from '../model/messages.ts'

/** The built-in rules for values that have an order. As in HTML, steps count from `min`. */
export interface Bounds<T> {
  min?: T
  max?: T
  step?: number
}

/** How values of a kind are compared and named. */
export interface Scale<T> {
  /** The value in the unit of `step`. */
  position(value: T): number | bigint
  show(value: T): string
  /** Whether to say "later" in place of "more". */
  temporal?: boolean
}

/** The value, unless it is out of bounds. */
export function bounded<T>(value: T, { min, max, step }: Bounds<T>, scale: Scale<NoInfer<T>>): T | Invalid {
  const { position, show, temporal } = scale
  if (min !== undefined && position(value) < position(min)) {
    return invalid(t(temporal ? 'Enter {min} or later.' : 'Enter {min} or more.', { min: show(min) }), 'min')
  }
  if (max !== undefined && position(value) > position(max)) {
    return invalid(
      t(temporal ? 'Enter {max} or earlier.' : 'Enter {max} or less.', { max: show(max) }),
      'max',
    )
  }
  if (!step) return value
  const steps = (Number(position(value)) - (min === undefined ? 0 : Number(position(min)))) / step
  // Binary fractions are inexact: 0.3 / 0.1 is not quite 3.
  const onStep = Math.abs(steps - Math.round(steps)) <= 1e-9 + Math.abs(steps) * 4 * Number.EPSILON
  return onStep
    ? value
    : invalid(t('This must be in steps of {step, number, ::.##########}.', { step }), 'step')
}
