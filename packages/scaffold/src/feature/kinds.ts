/** What a type of field means for each generated file. */
export interface Kind {
  /** The call on `column.`, and that on `field.` with its options. */
  column: string
  field: string
  options?: string[]
  /** Whether the list's search looks in it. */
  searched?: boolean
  /** The expression that shows a value in the list. Default: the value itself. */
  show?(value: string): string
  /** The classes of its cell. */
  cell?: string
  /** Two values, lower one first: as a form sends each, and as code for what is stored. */
  samples: [Sample, Sample]
}

export type Sample = [sent: string, stored: string]

const text = (value: string): Sample => [value, JSON.stringify(value)]
const number = (value: string): Sample => [value, value]
const instant = (value: string): Sample => [value, `new Date('${value}')`]
const line = { column: 'text()', searched: true, cell: 'text-break' }

export const kinds = {
  string: { ...line, field: 'text', options: ['maxLength: 200'], samples: [text('Apples'), text('Pears')] },
  text: {
    ...line,
    field: 'textarea',
    options: ['maxLength: 10_000', 'attributes: { rows: 8 }'],
    samples: [text('A few words'), text('Other words')],
  },
  email: {
    ...line,
    field: 'email',
    options: ['maxLength: 254'],
    samples: [text('first@example.org'), text('second@example.org')],
  },
  url: {
    ...line,
    field: 'url',
    options: ['maxLength: 2000'],
    samples: [text('https://example.org/first'), text('https://example.org/second')],
  },
  integer: { column: 'integer()', field: 'integer', samples: [number('3'), number('12')] },
  number: {
    column: 'float()',
    field: 'number',
    show: (value) => `format.number(${value})`,
    samples: [number('1.5'), number('20.25')],
  },
  boolean: {
    column: 'boolean()',
    field: 'checkbox',
    samples: [
      ['', 'false'],
      ['on', 'true'],
    ],
  },
  date: {
    column: 'date()',
    field: 'date',
    show: (value) => `format.date(${value})`,
    cell: 'text-nowrap',
    samples: [text('2030-01-15'), text('2030-02-20')],
  },
  time: { column: 'text()', field: 'time', samples: [text('09:30'), text('17:00')] },
  datetime: {
    column: 'instant()',
    field: 'dateTime',
    show: (value) => `format.dateTime(${value})`,
    cell: 'text-nowrap',
    samples: [instant('2030-01-15T09:30Z'), instant('2030-02-20T17:00Z')],
  },
} satisfies Record<string, Kind>

export type TypeName = keyof typeof kinds | 'enum' | 'ref'

export const typeNames = [...Object.keys(kinds), 'enum', 'ref'] as TypeName[]

/** What other generators and the schema call the same types. */
export const synonyms: ReadonlyMap<string, TypeName> = new Map([
  ['int', 'integer'],
  ['float', 'number'],
  ['bool', 'boolean'],
  ['instant', 'datetime'],
  ['timestamp', 'datetime'],
  ['references', 'ref'],
])

export function enumKind(values: string[]): Kind {
  const sorted = values.toSorted()
  return {
    column: `enum(${JSON.stringify(values)})`,
    field: 'select',
    samples: [text(sorted[0] ?? ''), text(sorted.at(-1) ?? '')],
  }
}
