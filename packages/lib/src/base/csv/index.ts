export { type CsvFile, type CsvNote, type CsvRow, type ReadCsvOptions, readCsv } from './read.ts'
export { type CsvValue, writeCsv } from './write.ts'
