/**
 * Changes that the comparison reports and that break no program, each in its words and with the reason.
 * One that it no longer reports fails the test, so the list is empty again after a release is recorded.
 */
export const excepted: Record<string, string> = {
  'PortableColumn.kind was ColumnKind and is now "decimal" | ColumnKind':
    'Only the protected build() returns one, and ColumnBuilder is exported as a type alone.',
}
