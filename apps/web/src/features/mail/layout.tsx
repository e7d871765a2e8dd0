import { textDirection } from '@hagg/lib/i18n'
import type { MailLayout } from '@hagg/lib/mail'
import { currentScope } from '@hagg/lib/scope'

const font = 'font:16px/1.55 -apple-system,Segoe UI,Roboto,Helvetica,Arial,sans-serif'

/** The frame of every mail. Mail programs want tables and inline styles. */
export const Layout: MailLayout = ({ appName, subject, children }) => {
  const { locale, team } = currentScope()
  return (
    <html lang={locale} dir={textDirection(locale)}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{subject}</title>
      </head>
      <body style="margin:0;padding:24px 12px;background:#f4f4f6">
        <table role="presentation" style="width:100%;max-width:560px;margin:0 auto;border-spacing:0">
          <tr>
            <td style={`${font};color:#1f2330;overflow-wrap:anywhere`}>
              <p style="margin:0 0 12px;padding:0 4px;font-size:18px;font-weight:700">
                {team ? `${appName} · ${team.name}` : appName}
              </p>
              <div style="padding:12px 28px;border:1px solid #e2e3e9;border-radius:12px;background:#ffffff">
                {children}
              </div>
            </td>
          </tr>
        </table>
      </body>
    </html>
  )
}
