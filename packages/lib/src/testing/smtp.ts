/** @deprecated Import `@hagg/lib/testing/smtp`. Forks of version 1.0 name this file by its path. */
export * from '../tooling/testing/smtp.ts'
