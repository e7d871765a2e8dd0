import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { dataDir } from './site.js'
import { trigramsOf } from './view.js'

export const sqlite = new Sqlite(join(dataDir, 'app.db'))
// The app's own durability.
sqlite.exec('pragma journal_mode = wal; pragma synchronous = normal; pragma foreign_keys = on')

/** With `matchFor` between its two parts, it selects the users who may have a word. The newest are not indexed yet. */
export const mayMatch = [
  'id in (select rowid from users_search where users_search match ',
  ' union all select id from users where id > (select rowid from users_search order by rowid desc limit 1))',
]

/** What the search index is asked for a word. */
export const matchFor = (word) =>
  trigramsOf(word)
    .map((run) => `"${run.replaceAll('"', '""')}"`)
    .join(' AND ')

// Without the plus, SQLite would compile the join anew on each run.
const teams = sqlite.prepare(
  'select teams.id, slug, name, role from team_members join teams on teams.id = team_id where user_id = +?',
)

/** For the menu. The measured user has none. */
export const teamsOf = (user) => teams.all(user.id)
