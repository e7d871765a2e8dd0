# A workspace of its own, so that only `pnpm bench` installs these packages.
allowBuilds:
  better-sqlite3: false
