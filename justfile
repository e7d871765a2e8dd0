# Shortcuts for the package scripts: `just <recipe>`, for those who have just. Nothing depends on them.
set windows-shell := ["cmd.exe", "/c"]

# A POSIX shell gets the arguments one by one, so that one with spaces stays whole.

# List the recipes
default:
    @just --list

# Run the server, restarting on each change
[positional-arguments]
[unix]
dev *args:
    pnpm dev "$@"

[windows]
dev *args:
    pnpm dev {{args}}

# Run every test
test:
    pnpm test

# Lint, check types, and find unused code
check:
    pnpm check

# Format the code and apply safe fixes
format:
    pnpm format

# Write dist/, which runs on Node alone
build:
    pnpm build

# Run a CLI command, such as `just hagg user list`
[positional-arguments]
[unix]
hagg *args:
    pnpm hagg "$@"

[windows]
hagg *args:
    pnpm hagg {{args}}
