/** Class names as a string, a list, or a map from names to whether they apply. */
export type ClassValue =
  string | false | 0 | null | undefined | readonly ClassValue[] | { readonly [names: string]: unknown }

/**
 * One `class` value, with each name once.
 *
 * @example classes('btn', primary && 'btn-primary', { active }, props.class)
 */
export function classes(...values: ClassValue[]): string {
  const names: string[] = []
  collect(values, names)
  return names.join(' ')
}

const space = /\s+/

function collect(value: ClassValue, names: string[]): void {
  if (!value) return
  if (typeof value === 'string') {
    for (const name of space.test(value) ? value.split(space) : [value])
      if (name && !names.includes(name)) names.push(name)
  } else if (Array.isArray(value)) for (const item of value) collect(item, names)
  else for (const [name, applies] of Object.entries(value)) if (applies) collect(name, names)
}
