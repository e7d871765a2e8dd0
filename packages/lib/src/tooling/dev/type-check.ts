import { type ChildProcess, execFile } from 'node:child_process'
import { createRequire } from 'node:module'
import { constants, setPriority } from 'node:os'
import { join } from 'node:path'
import { printable } from '../../base/text/index.ts'
import { readTypeErrors, type TypeReport, typeErrorsAsText } from './type-errors.ts'

interface Readers {
  browser(report: TypeReport): void
  terminal(text: string): void
}

const clean: TypeReport = { errors: [], total: 0, outdated: false }

/** Runs the project's own `tsc` on `config`, at a low priority. */
export class TypeCheck {
  readonly #root: string
  readonly #config: string
  readonly #readers: Readers
  #running: ChildProcess | undefined
  #last = clean
  #trouble = ''

  constructor(root: string, config: string, readers: Readers) {
    this.#root = root
    this.#config = config
    this.#readers = readers
  }

  /** Checks the files as they are now, in place of a check that is under way. */
  start(): void {
    this.outdate()
    const compiler = compilerOf(this.#root)
    if (compiler) this.#run([compiler, '--project', this.#config, '--noEmit', '--pretty', 'false'])
    else this.#fail('TypeScript is not installed. Add it with: pnpm add --save-dev typescript')
  }

  /** A file has changed, so the check that is under way is never reported. */
  outdate(): void {
    this.#running?.kill('SIGKILL')
    this.#running = undefined
    this.#readers.browser({ ...this.#last, outdated: true })
  }

  #run(args: string[]): void {
    const options = { cwd: this.#root, maxBuffer: 2 ** 26 }
    const child = execFile(process.execPath, args, options, (error, output, stderr) => {
      if (this.#running !== child) return
      this.#running = undefined
      const report = readTypeErrors(output, this.#root)
      if (!error || report.total > 0) this.#finish(report)
      // Ctrl-C reaches it too.
      else if (error.signal !== 'SIGINT')
        this.#fail(`tsc ended with ${error.signal ?? error.code}. ${stderr}`)
    })
    this.#running = child
    try {
      // At the very lowest, it would take minutes beside a test run.
      if (child.pid) setPriority(child.pid, constants.priority.PRIORITY_BELOW_NORMAL)
    } catch {
      // Some sandboxes forbid it, and the check is as right without.
    }
  }

  #finish(report: TypeReport): void {
    if (report.total > 0 || this.#last.total > 0) this.#readers.terminal(typeErrorsAsText(report))
    this.#last = report
    this.#trouble = ''
    this.#readers.browser(report)
  }

  #fail(reason: string): void {
    const line = printable(reason.trim().replace(/\s+/g, ' ').slice(0, 500))
    if (line !== this.#trouble) this.#readers.terminal(`warning: Types are not checked. ${line}\n`)
    this.#trouble = line
    this.#last = clean
    this.#readers.browser(clean)
  }
}

function compilerOf(root: string): string | undefined {
  try {
    return join(createRequire(join(root, 'package.json')).resolve('typescript/package.json'), '../bin/tsc')
  } catch {
    return undefined
  }
}
