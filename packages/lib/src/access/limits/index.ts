export { databaseLimitStore, rateLimitsTable } from './database-store.ts'
export { addressKey, createLimiter, type Limiter, type LimiterOptions, type LimitStore } from './limiter.ts'
export { memoryLimitStore } from './memory-store.ts'
