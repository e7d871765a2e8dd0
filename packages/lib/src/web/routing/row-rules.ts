import type { Context } from '../context/index.ts'
import type { RowRule } from '../context/site.ts'
import { signedIn } from './access.ts'

/** Whether the rules about rows that a route has allow this one. They see only whom its access rules admit. */
export const allowsRow = (ctx: Context, rules: readonly RowRule[] | undefined, row: object): boolean =>
  !rules || rules.every((rule) => signedIn.admits(ctx) && rule.allows(row, ctx))

/** The same for the row that the `id` of these parameters names. One that is missing is left to the handler. */
export async function allowsRowOf(
  ctx: Context,
  rules: readonly RowRule[],
  params: unknown,
): Promise<boolean> {
  for (const rule of rules) {
    const row = signedIn.admits(ctx) && (await rule.find(ctx, Object(params).id))
    if (row && !allowsRow(ctx, [rule], row)) return false
  }
  return true
}
