export {
  type Generated,
  type GenerateOptions,
  generateMigrations,
  type SchemaOptions,
  schemaDrift,
} from './generate.ts'
