import { execFile } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, onTestFinished, test } from 'vitest'
import { completionScript } from '../../packages/lib/src/app/cli/completion-script.ts'
import { hasProgram } from '../../packages/lib/src/tooling/testing/programs.ts'

const { Argument, Command, Option } = createRequire(new URL('../../packages/lib/', import.meta.url))(
  'commander',
)

const tool = new Command('tool')
const user = tool.command('user').description("a user's $(exit) `things`: [all]")
user.command('create').argument('<name>').option('--role <role>').option('--password-stdin')
user.command('import').argument('<file>')
user.command('secret', { hidden: true })
tool
  .command('jobs')
  .addOption(new Option('-s, --state <state>').choices(['waiting', 'dead']))
  .addArgument(new Argument('[order]').choices(['newest', 'oldest']))

/** What is typed before a Tab, and the arguments that the command then gets. */
const cases = {
  us: 'user',
  'user cr': 'user|create',
  'user se': 'user|se',
  'user create --pa': 'user|create|--password-stdin',
  'user create --role import --pa': 'user|create|--role|import|--password-stdin',
  'user create my': 'user|create|my',
  'user import my': 'user|import|my people.csv',
  'jobs --state d': 'jobs|--state|dead',
  'jobs --state=w': 'jobs|--state=waiting',
  'jobs -s dead ol': 'jobs|-s|dead|oldest',
  'jobs newest ol': 'jobs|newest|ol',
}

const setUps = {
  bash: ['bash --norc -i', 'source _tool'],
  'zsh, sourced': ['zsh -f -i', 'autoload -U compinit; compinit -u -D; source ./_tool'],
  'zsh, from fpath': ['zsh -f -i', 'fpath=("$PWD" $fpath); autoload -U compinit; compinit -u -D'],
}

// zsh supplies the terminal, for bash too. Each line waits for the answer to the one before.
const typist = `zmodload zsh/zpty; zpty shell "$1"; shift
for line in "$@"; do zpty -w shell "$line"; zpty -r shell output '*DONE*'; done; zpty -d shell`

test.runIf(hasProgram('zsh', 'Tab completion', 'apt install zsh')).each(Object.entries(setUps))(
  'Tab completes in %s',
  async (name, [shell, load]) => {
    const cwd = mkdtempSync(join(tmpdir(), 'completion '))
    onTestFinished(() => rmSync(cwd, { recursive: true }))
    mkdirSync(join(cwd, 'home'))
    writeFileSync(join(cwd, 'my people.csv'), '')
    writeFileSync(join(cwd, '_tool'), completionScript(tool, name === 'bash' ? 'bash' : 'zsh'))
    const define = `tool() { local IFS='|'; echo "$*" >> got; echo DO''NE; }; ${load}; echo DO''NE`
    const lines = [define, ...Object.keys(cases).map((typed) => `tool ${typed}\t`)]
    const env = { PATH: process.env.PATH, HOME: join(cwd, 'home'), TERM: 'vt100' }
    await promisify(execFile)('zsh', ['-f', '-c', typist, 'typist', shell, ...lines], {
      cwd,
      env,
      timeout: 25_000,
    })
    expect(readFileSync(join(cwd, 'got'), 'utf8').trim().split('\n')).toEqual(Object.values(cases))
  },
)
