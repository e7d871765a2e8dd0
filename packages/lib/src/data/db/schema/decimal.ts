// A decimal is text in code, and in both databases a 64-bit count of its last place: '12.50' is 1250.

/** Any number of this many digits fits 64 bits. */
export const decimalDigits = 18

/** The count for plain text such as `-12.5`; none if it has too many places or digits. */
export function unitsOf(text: unknown, places: number): bigint | undefined {
  const [, whole, fraction = ''] = (typeof text === 'string' && /^(-?\d{1,40})(?:\.(\d+))?$/.exec(text)) || []
  if (!whole || fraction.length > places) return undefined
  const units = BigInt(whole + fraction.padEnd(places, '0'))
  return String(units).replace('-', '').length <= decimalDigits ? units : undefined
}

/** The text for a count, with exactly that many places. */
export function decimalOf(units: bigint, places: number): string {
  const digits = String(units < 0n ? -units : units).padStart(places + 1, '0')
  const point = digits.length - places
  return `${units < 0n ? '-' : ''}${digits.slice(0, point)}${places > 0 ? '.' : ''}${digits.slice(point)}`
}

/** `2.5` for `2.50`, and `2` for `2.00`. */
export const withoutZeros = (text: string): string => text.replace(/\.0+$|(\.\d*[1-9])0+$/, '$1')
