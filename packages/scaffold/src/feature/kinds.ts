/** What a type of field means for each generated file. */
export interface Kind {
  /** What makes its column. */
  column: string
  /** What makes its field, where the one that suits the column will not do; and the options of either. */
  field?: string
  options?: string[]
  /** Whether the list has a filter for it, and whether a search finds its sample. */
  filtered?: boolean
  searched?: boolean
  /** Two values: as a form sends each, and as code for what is stored. */
  samples?: [Sample, Sample] | undefined
}

type Sample = [sent: string, stored: string]

const text = (value: string): Sample => [value, `'${value}'`]
const number = (value: string, ending = ''): Sample => [value, value + ending]
const instant = (value: string): Sample => [value, `new Date('${value}')`]
const words = { column: 'column.text()', searched: true }

const kinds = {
  string: { ...words, options: ['maxLength: 200'], samples: [text('Apples'), text('Pears')] },
  text: {
    ...words,
    field: 'field.textarea',
    options: ['maxLength: 10_000', 'attributes: { rows: 6 }'],
    samples: [text('A few words'), text('Other words')],
  },
  email: {
    ...words,
    field: 'field.email',
    options: ['maxLength: 254'],
    samples: [text('first@example.org'), text('second@example.org')],
  },
  url: {
    ...words,
    field: 'field.url',
    options: ['maxLength: 2000'],
    samples: [text('https://example.org/first'), text('https://example.org/second')],
  },
  integer: { column: 'column.integer()', samples: [number('3'), number('12')] },
  bigint: { column: 'column.bigint()', samples: [number('3', 'n'), number('9007199254740993', 'n')] },
  number: { column: 'column.float()', samples: [number('1.5'), number('20.25')] },
  boolean: {
    column: 'column.boolean()',
    filtered: true,
    samples: [
      ['', 'false'],
      ['on', 'true'],
    ],
  },
  date: { column: 'column.date()', filtered: true, samples: [text('2030-01-15'), text('2030-02-20')] },
  time: { column: 'column.text()', field: 'field.time', samples: [text('09:30'), text('17:00')] },
  datetime: {
    column: 'column.instant()',
    filtered: true,
    samples: [instant('2030-01-15T09:30Z'), instant('2030-02-20T17:00Z')],
  },
  file: { column: 'uploadColumn()', field: 'uploadField' },
  ref: { column: 'column.integer()', filtered: true },
  many: { column: '', filtered: true },
} satisfies Record<string, Kind>

export type TypeName = keyof typeof kinds | 'decimal' | 'enum'

export const typeNames = [...Object.keys(kinds), 'decimal', 'enum'] as TypeName[]

/** What other generators and the schema call the same types. */
export const synonyms: ReadonlyMap<string, TypeName> = new Map([
  ['int', 'integer'],
  ['float', 'number'],
  ['bool', 'boolean'],
  ['instant', 'datetime'],
  ['timestamp', 'datetime'],
  ['references', 'ref'],
])

export function kindOf({ type, values, places }: { type: TypeName; values: string[]; places: number }): Kind {
  if (type === 'enum') {
    const samples: Kind['samples'] = [text(values[0] ?? ''), text(values.at(-1) ?? '')]
    return { column: `column.enum(${JSON.stringify(values)})`, filtered: true, samples }
  }
  if (type !== 'decimal') return kinds[type]
  const sample = (value: number): Sample => [String(value), `'${value.toFixed(places)}'`]
  return { column: `column.decimal(${places === 2 ? '' : places})`, samples: [sample(3), sample(-7)] }
}
