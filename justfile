# Shortcuts for the package scripts: `pnpm exec just <recipe>`. Nothing depends on them.
set windows-shell := ["cmd.exe", "/c"]

# List the recipes
default:
    @just --list

# Run the server, restarting on each change
dev *args:
    pnpm dev {{args}}

# Run every test
test:
    pnpm test

# Lint and check types
check:
    pnpm check

# Format the code and apply safe fixes
format:
    pnpm format

# Run a CLI command, such as `just hagg user list`
hagg *args:
    pnpm hagg {{args}}
