import { defineFeature, type Feature } from '../../../app/features/index.ts'
import { HttpError } from '../../../base/errors.ts'
import { randomToken } from '../../../base/secrets.ts'
import { createToast } from '../../../view/events/index.ts'
import type { Context } from '../../../web/context/index.ts'
import type { Explanation } from '../../../web/context/site.ts'
import { anyone, path } from '../../../web/routing/index.ts'
import { statusTexts } from '../../../web/routing/status-texts.ts'
import { isFromThisMachine } from './local.ts'
import { Note, reportPage } from './page.tsx'
import { hintsFor } from './refusal.ts'
import { headline, type Report, reportOf, stackOf } from './report.ts'
import { statementTracer, Trace } from './trace.ts'

const reportPattern = '/dev/errors/:key'
const mostReports = 50
/** The ten that Node keeps often end before the first frame of the app. */
const deepestStack = 30

/** Tells the developer why a request failed or was refused. */
export const errorReports: Feature = defineFeature({
  name: 'error-reports',
  developmentOnly: true,
  assets: { 'toast-link.js': new URL('./toast-link.js', import.meta.url) },
  // After the script that draws the toast.
  scripts: [{ src: 'toast-link.js', order: 200 }],
  routes(route, deps) {
    const { app, db, features, policy } = deps
    const reportPath = path(reportPattern)
    const reports = new Map<string, Report>()

    // Its script reloads the page once the code is mended. Any other feature's may be what has failed.
    const reloader = features.list.find(({ brings }) => brings?.includes(errorReports))
    const scripts = (ctx: Context) => reloader?.slots?.afterScripts?.(ctx, features.depsOf(reloader))

    async function explain(
      ctx: Context,
      trace: Trace,
      cause: Error,
      answer: HttpError,
    ): Promise<Explanation | undefined> {
      const hints = hintsFor(ctx, trace, policy, answer)
      const isFault = cause !== answer && answer.status >= 500
      if (answer.status < 500 && hints.length === 0) return undefined
      const report = await reportOf(ctx, trace, deps, { cause, answer, hints })
      const key = randomToken()
      reports.set(key, report)
      for (const old of [...reports.keys()].slice(0, -mostReports)) reports.delete(old)

      const url = reportPath({ key })
      const hint = hints.map(({ text, code }) => (code ? `${text}\n${code}` : text)).join('\n') || undefined
      ctx.log.warn({ hint, report: app.origin + url }, 'see why the request failed')
      if (!isFromThisMachine(ctx)) return undefined
      const forVisitor = answer.message || statusTexts(answer.status, 0).message
      const said = isFault && cause.message ? report.thrown.map(headline)[0]?.slice(0, 300) : forVisitor
      const summary = [said, hint].filter(Boolean).join('\n\n')
      const toast = { ...createToast(summary, { level: 'error', timeout: 0 }), report: url }
      return {
        toast,
        fields: { stack: answer.status >= 500 ? stackOf(report) : undefined, hint, report: app.origin + url },
        note: <Note hints={hints} url={url} />,
        page: isFault ? () => reportPage(ctx, report, answer.status, scripts(ctx)) : undefined,
      }
    }

    Error.stackTraceLimit = Math.max(Error.stackTraceLimit, deepestStack)
    db.observe?.(statementTracer)
    route.onRequest?.((ctx, matched) => {
      const trace = new Trace(ctx, matched)
      ctx.explain = (cause, answer) => explain(ctx, trace, cause, answer)
    })

    // The key cannot be guessed, so whoever reads the server's log may open a report from any machine.
    route.get(
      reportPath,
      anyone,
      (ctx) => {
        const report = reports.get(ctx.params.key)
        if (report) return reportPage(ctx, report, 200)
        throw new HttpError(404, 'This report is gone, as all are after a restart. Send the request again.')
      },
      { session: false },
    )
  },
})
