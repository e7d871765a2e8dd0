import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { dataDir } from './site.js'

export const sqlite = new Sqlite(join(dataDir, 'app.db'))
// The app's own durability.
sqlite.exec('pragma journal_mode = wal; pragma synchronous = normal; pragma foreign_keys = on')
