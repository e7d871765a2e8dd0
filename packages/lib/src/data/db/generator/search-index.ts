// Databases hold what this SQL has made. To change how a text is taken apart, give `hagg_trigrams` a new name.
import type { Dialect } from '../drivers/url.ts'
import { searchTriggers } from '../migrations/shape.ts'
import { unaccenting, unindexed } from '../schema/fold.ts'
import { quote } from '../schema/names.ts'
import { lastIndexed, type SearchIndex } from '../schema/search-index.ts'

/** FTS5 writes several pages for each commit, so new rows enter it this many at a time. */
const batch = 16

/** An index's definition. On SQLite it is several statements: an FTS5 table, and the triggers that keep it. */
export function defineSearchIndex(table: string, index: SearchIndex, dialect: Dialect): string {
  const [own, on, id] = [index.name, table, index.id.name].map(quote)
  // Every search reads all of the pending list, which by default grows to 4 MB.
  if (dialect === 'postgres')
    return `CREATE INDEX ${own} ON ${on} USING gin (hagg_trigrams(${index.text})) WITH (gin_pending_list_limit = 256)`

  const last = lastIndexed(index)
  // FTS5 folds ASCII by itself, and `foldUnindexed` the rest.
  const add = `INSERT INTO ${own} (rowid, "text")
  SELECT "id", iif(length("text") = length(CAST("text" AS blob)), "text", unlikely('${unindexed}' || "text"))
  FROM (SELECT ${id} AS "id", ${index.text} AS "text" FROM ${on})
  WHERE "id" BETWEEN min(new.${id}, ${last} + 1) AND new.${id};`
  const remove = (row: string) => `DELETE FROM ${own} WHERE rowid = ${row}.${id};`
  const isDue = `new.${id} - ${last} NOT BETWEEN 1 AND ${batch - 1}`
  const watched = [index.id, ...index.columns].map(({ name }) => quote(name)).join(', ')
  const [onInsert, onUpdate, onDelete] = searchTriggers(index.name).map(quote)
  return [
    `CREATE VIRTUAL TABLE ${own} USING fts5("text", tokenize = trigram, detail = none, columnsize = 0)`,
    `CREATE TRIGGER ${onInsert} AFTER INSERT ON ${on}\nWHEN ${isDue} BEGIN\n  ${remove('new')}\n  ${add}\nEND`,
    `CREATE TRIGGER ${onUpdate} AFTER UPDATE OF ${watched} ON ${on} BEGIN\n  ${remove('old')}\n  ${add}\nEND`,
    `CREATE TRIGGER ${onDelete} AFTER DELETE ON ${on} BEGIN\n  ${remove('old')}\nEND`,
  ].join(';\n')
}

/** Whether an index's definition, in either dialect, is that of a search index. */
export const isSearchIndex = (sql: string): boolean => /^CREATE VIRTUAL TABLE |[(.]hagg_trigrams\(/.test(sql)

/** From a SQLite definition: what its triggers do for new rows, for all that are there. */
export const fillSearchIndex = (sql: string): string => /INSERT INTO .*?(?=\s+WHERE )/s.exec(sql)?.[0] ?? ''

export const dropSearchIndex = (name: string): string[] => [
  ...searchTriggers(name).map((trigger) => `DROP TRIGGER ${quote(trigger)}`),
  `DROP TABLE ${quote(name)}`,
]

/**
 * pg_trgm would need the right to install it, and under the C locale knows no letters beyond ASCII. The cost keeps the
 * planner from calling this for each row. Were it parallel safe, each search would wait for workers to start. A tsvector
 * holds no more than 1 MB.
 */
export const trigramFunction: string = `CREATE OR REPLACE FUNCTION hagg_trigrams(given text) RETURNS tsvector
LANGUAGE plpgsql IMMUTABLE COST 1000 AS $$
DECLARE letters text[];
BEGIN
  IF length(given) <> octet_length(given) THEN
    given := ${unaccenting.join('given')};
  END IF;
  IF length(given) > 80000 THEN RETURN array_to_tsvector(array['${unindexed}']); END IF;
  letters := string_to_array(lower(given COLLATE "C"), NULL);
  RETURN array_to_tsvector(array_remove(array(SELECT unnest(letters) || unnest(letters[2:]) || unnest(letters[3:])), NULL));
END $$`
