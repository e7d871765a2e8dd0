import type { SQL } from 'drizzle-orm'
import { type CsvValue, writeCsv } from '../../../base/csv/index.ts'
import { HttpError } from '../../../base/errors.ts'
import { eachRow } from '../../../data/db/index.ts'
import { type ListContext, readFilters } from '../table/filters.ts'
import type { Panel } from '../table/model.ts'
import type { Row } from '../table/options.ts'
import { plain } from '../table/values.ts'

async function* records(
  { deps: { db }, table, keys, shown }: Panel,
  where: SQL | undefined,
): AsyncGenerator<Record<string, CsvValue>> {
  const fields = Object.fromEntries([...keys, ...shown].map(({ key, column }) => [key, column]))
  const query = db.select(fields).from(table).where(where)
  for await (const row of eachRow<Row>(db, query, { by: keys.map(({ column }) => column) })) {
    const cells = shown.map((column) => {
      const value = row[column.key]
      // As text, a negative number would be marked like a formula.
      return [column.key, typeof value === 'bigint' ? value : plain(column, value)]
    })
    yield Object.fromEntries(cells)
  }
}

export const exportRows =
  (panel: Panel) =>
  async (ctx: ListContext): Promise<Response> => {
    const { name } = panel.options
    const { problems, where } = await readFilters(panel, ctx)
    if (problems) throw new HttpError(400, problems)
    await panel.deps.record({ action: `admin.${name}.export`, details: { filtered: where !== undefined } })
    return ctx.respond(
      writeCsv(
        panel.shown.map(({ key }) => key),
        records(panel, where),
      ),
      {
        headers: {
          'content-type': 'text/csv; charset=utf-8',
          'content-disposition': `attachment; filename="${name}.csv"`,
          'cache-control': 'no-store',
        },
      },
    )
  }
