// Seeded draws, and values for each kind of column.

/** By kind: groups of values. A column draws from one group, so that a whole column may convert. */
export const samples = {
  text: [
    ['', 'hello', "it's", 'Zoë 日本', 'a\r\nb', '"\\', ' NOT NULL DEFAULT (', '?'],
    ['0', '1', '7', '-12', '9007199254740991'],
    ['007', '1e3', ' 7', '9007199254740993', '-9223372036854775808', '9223372036854775808', '-0'],
    ['2.6', '2.50', '-0.001', '3', '0.30000000000000004'],
    ['true', 'FALSE', 'yes', '0'],
    ['2024-02-29', '0001-01-01', '9999-12-31', '2024-01-01T00:00:00Z'],
    ['2024-02-29T23:59:59.999Z', '1969-12-31T23:59:59.001Z', '2023-02-30', '2024-01-01T24:00:00Z'],
    ['{"a": [1, null]}', '"hello"', '12', '[]', '"\\u0000"'],
  ],
  integer: [
    [0, 1],
    [2, 7, -3, 40, Number.MAX_SAFE_INTEGER],
  ],
  bigint: [
    [0n, 1n, 5n, -8n],
    [2n ** 63n - 1n, -(2n ** 63n), 2n ** 53n + 1n],
  ],
  float: [
    [0, 1, 3, -20],
    [2.6, -0.5, 0.1 + 0.2, 1e21, 1e-7, 2 ** 60],
  ],
  boolean: [[true, false]],
  instant: [
    [new Date(0), new Date('2024-02-29'), new Date('0001-01-01')],
    [new Date('9999-12-31T23:59:59.999Z'), new Date(-1), new Date('2026-03-29T01:30:00.007Z')],
  ],
  date: [['2024-02-29', '0001-01-01', '9999-12-31', '2011-12-30']],
  json: [
    [12, 0, 1],
    [{ z: [1, null], a: "'" }, 'text', true, []],
  ],
  bytes: [
    [Buffer.from('12'), Buffer.from('\uFEFFZoë'), Buffer.alloc(0)],
    [Buffer.from([0, 255, 92, 39]), Buffer.from('a\0b')],
  ],
}

export class Chance {
  #state
  #ids = 0

  constructor(seed: number) {
    this.#state = seed
  }

  /** A Weyl sequence, scrambled. */
  below(limit: number): number {
    this.#state = (this.#state + 0x9e3779b9) | 0
    const mixed = Math.imul(this.#state ^ (this.#state >>> 16), 0x21f0aaad)
    const again = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97)
    return ((again ^ (again >>> 15)) >>> 0) % limit
  }
  oneIn = (count: number) => this.below(count) === 0
  pick = (list) => (list.length > 0 ? list[this.below(list.length)] : undefined)
  times = (least: number, most: number) => Array.from({ length: least + this.below(most - least + 1) })
  id = (prefix: string) => `${prefix}${++this.#ids}`
}

export function sampleValue(chance: Chance, { kind, group, choices }) {
  if (kind === 'enum') return chance.pick(Object.values(choices))
  const groups = samples[kind === 'id' ? 'integer' : kind]
  return chance.pick(groups[group % groups.length])
}
