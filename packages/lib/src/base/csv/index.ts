export { type CsvFile, type CsvNote, type CsvRow, type ReadCsvOptions, readCsv } from './read.ts'
export { readCsvTable } from './table.ts'
export { type CsvValue, writeCsv } from './write.ts'
