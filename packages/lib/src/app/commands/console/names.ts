import {
  and,
  asc,
  avg,
  between,
  count,
  countDistinct,
  desc,
  eq,
  exists,
  getTableName,
  gt,
  gte,
  inArray,
  isNotNull,
  isNull,
  like,
  lt,
  lte,
  max,
  min,
  ne,
  not,
  notBetween,
  notExists,
  notInArray,
  notLike,
  or,
  sql,
  sum,
} from 'drizzle-orm'
import { withScope } from '../../../base/scope.ts'
import { alias, allOwners, contains, type Table } from '../../../data/db/index.ts'
import type { Deps } from '../../features/index.ts'

const operators = {
  ...{ eq, ne, gt, gte, lt, lte, between, notBetween, inArray, notInArray, isNull, isNotNull },
  ...{ like, notLike, contains, exists, notExists, and, or, not, asc, desc },
  ...{ count, countDistinct, sum, avg, min, max, sql, alias, allOwners },
}

export const operatorNames: string[] = Object.keys(operators)

/** `audit_log` → `auditLog`, `Order Details` → `orderDetails`. */
const camelCase = (name: string): string =>
  (/\p{Ll}/u.test(name) ? name : name.toLowerCase())
    .replace(/[^\p{L}\p{N}]+(.?)/gu, (_, next: string) => next.toUpperCase())
    .replace(/^./u, (first) => first.toLowerCase())

/** What the console's code can name. A table whose name is taken is still in `tables`. */
export function namesFor(deps: Deps, all: readonly Table[]): Record<string, unknown> {
  const names = all.map(getTableName)
  const keyOf = (name: string): string =>
    names.some((other) => other !== name && camelCase(other) === camelCase(name)) ? name : camelCase(name)
  const tables = Object.fromEntries(all.map((table) => [keyOf(getTableName(table)), table]))
  return { ...tables, ...operators, withScope, tables, deps, db: deps.db }
}
