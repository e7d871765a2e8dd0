/** @deprecated Import `@hagg/lib/testing/postgres`. Forks of version 1.0 name this file by its path. */
export * from '../tooling/testing/postgres.ts'
export { setup } from '../tooling/testing/postgres-setup.ts'
