import { hash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { type Child, type Html, raw, renderHtml } from '../../../view/html/index.ts'
import type { Context } from '../../../web/context/index.ts'
import { phraseOf } from '../../../web/routing/problem.ts'
import type { Thrown } from './causes.ts'
import { placeOf } from './frames.ts'
import type { Hint } from './refusal.ts'
import { headline, type Report } from './report.ts'
import type { Pair } from './secrets.ts'
import type { ShownStatement } from './statements.ts'

/** It needs no layout and no asset, since either may be what has failed. */
export async function reportPage(
  ctx: Context,
  report: Report,
  status: number,
  scripts?: Child,
): Promise<Response> {
  // A browser hashes the text with its line ends made alike.
  const css = readFileSync(new URL('./page.css', import.meta.url), 'utf8').replaceAll('\r', '')
  const [error, ...causes] = report.thrown
  const page = (
    <html lang="en" data-theme={ctx.cookie('theme')}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{error && headline(error).slice(0, 100)}</title>
        <style>{raw(css)}</style>
        {scripts}
      </head>
      <body>
        <main>
          <header>
            <p class="asked">
              <b>{`${report.status} ${phraseOf(report.status)}`}</b>{' '}
              <code>{`${report.method} ${report.path}`}</code>
            </p>
            <h1>
              {report.status !== 500 && !error?.message
                ? phraseOf(report.status)
                : error && <Headline thrown={error} />}
            </h1>
            <Hints hints={report.hints} />
          </header>
          {error && <Stack thrown={error} />}
          {causes.map((cause) => (
            <section>
              <h2>Caused by</h2>
              <h3 class="cause">
                <Headline thrown={cause} />
              </h3>
              <Stack thrown={cause} />
            </section>
          ))}
          <section>
            <h2>Route</h2>
            <Pairs pairs={report.route} />
          </section>
          <Statements report={report} />
          <section>
            <h2>Request</h2>
            {report.request.map(
              ({ title, pairs, remark }) =>
                (pairs.length > 0 || remark) && (
                  <>
                    <h3>{title}</h3>
                    <Pairs pairs={pairs} />
                    {remark && <p class="quiet">{remark}</p>}
                  </>
                ),
            )}
          </section>
          <footer class="quiet">Shown only in development. Visitors get the app's error page.</footer>
        </main>
      </body>
    </html>
  )
  const policy = `default-src 'self'; style-src 'self' 'sha256-${hash('sha256', css, 'base64')}'; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`
  const headers = {
    'content-type': 'text/html; charset=utf-8',
    'cache-control': 'no-store',
    'content-security-policy': policy,
  }
  return ctx.respond(`<!doctype html>${await renderHtml(page)}`, { status, headers })
}

/** Stands under the app's own error page, so it is drawn with the app's styles. */
export const Note = ({ hints, url }: { hints: Hint[]; url: string }): Html => (
  <aside
    class="alert alert-warning mx-auto mt-4 text-break"
    style="max-width: 40rem"
    lang="en"
    dir="ltr"
    aria-label="In development"
  >
    <p class="small fw-semibold text-uppercase mb-2">In development</p>
    <Hints hints={hints} />
    <a class="alert-link" href={url} hx-boost="false">
      Show the report
    </a>
  </aside>
)

const Hints = ({ hints }: { hints: Hint[] }): Child =>
  hints.map(({ text, code }) => (
    <>
      <p class="mb-2">{text}</p>
      {code && (
        <pre class="hint bg-body text-body border rounded p-2 mb-2 text-wrap user-select-all">{code}</pre>
      )}
    </>
  ))

const Headline = ({ thrown: { name, message } }: { thrown: Thrown }): Html => (
  <>
    <span class="kind">{name}</span> <span class="message">{message}</span>
  </>
)

const Pairs = ({ pairs }: { pairs: Pair[] }): Child =>
  pairs.length > 0 && (
    <dl class="box">
      {pairs.map(([name, value]) => (
        <div>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  )

function Stack({ thrown: { frames, details } }: { thrown: Thrown }): Html {
  const others = frames.filter(({ excerpt }) => !excerpt)
  const label = (frame: (typeof frames)[number]) => (
    <>
      <code>{placeOf(frame)}</code> <span class="quiet">{frame.name}</span>
    </>
  )
  return (
    <>
      {frames.length > 0 && (
        <div class="box">
          {frames.map(
            (frame, at) =>
              frame.excerpt && (
                <details open={at === 0}>
                  <summary>{label(frame)}</summary>
                  <pre class="source" tabindex={0}>
                    {frame.excerpt.lines.map((text, index) => {
                      const line = (frame.excerpt?.first ?? 1) + index
                      return line === frame.line ? (
                        <mark data-line={line}>{text}</mark>
                      ) : (
                        <span data-line={line}>{text}</span>
                      )
                    })}
                  </pre>
                </details>
              ),
          )}
          {others.length > 0 && (
            <details>
              <summary class="quiet">{count(others.length, 'more frame')}</summary>
              <ol class="frames">
                {others.map((frame) => (
                  <li>{label(frame)}</li>
                ))}
              </ol>
            </details>
          )}
        </div>
      )}
      <Pairs pairs={details} />
    </>
  )
}

const count = (number: number, thing: string): string => `${number} ${thing}${number === 1 ? '' : 's'}`
const time = (ms: number): string => `${ms.toFixed(ms < 10 ? 2 : 0)} ms`

function Statements({ report: { statements, statementCount, statementsKept } }: { report: Report }): Html {
  const total = time(statements.reduce((sum, { ms }) => sum + ms, 0))
  const which = statementsKept < statementCount ? `The last ${statementsKept} of ` : ''
  return (
    <section>
      <h2>SQL</h2>
      <p class="quiet">
        {statementCount > 0 ? `${which}${count(statementCount, 'statement')}, ${total}` : 'No statement ran.'}
      </p>
      {statementCount > 0 && <ol class="box statements">{statements.map(Statement)}</ol>}
    </section>
  )
}

const Statement = ({ text, values, state, ms, rows, from, times }: ShownStatement): Html => (
  <li class={state}>
    <pre>{text}</pre>
    {values.length > 0 && <pre class="values">{values.join(', ')}</pre>}
    <p class="quiet">
      {state !== 'done' && <b>{state === 'failed' ? 'Failed' : 'Still running'}</b>}
      {times > 1 && <b>{`Repeated ${times} times`}</b>}
      {state !== 'running' && <span>{time(ms)}</span>}
      {rows !== undefined && <span>{count(rows, 'row')}</span>}
      {from && <code>{from}</code>}
    </p>
  </li>
)
