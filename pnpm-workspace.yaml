packages:
  - apps/*
  - packages/*

# The pnpm that you start does the work, and does not download the version in `packageManager`.
pmOnFail: ignore

# Scripts run on the `node` in package.json, so packages are checked against that and not the machine's.
nodeVersion: 24.21.0

# Only these packages may run an install script.
allowBuilds:
  node: true
  esbuild: true
  better-sqlite3: false
