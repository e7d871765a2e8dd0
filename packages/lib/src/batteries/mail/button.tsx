import { currentScope } from '../../base/scope.ts'
import type { Child, Html } from '../../view/html/index.ts'
import { brandColors } from '../../view/ui/brand.ts'

declare module '../../base/scope.ts' {
  interface Scope {
    /** @internal The mailer's `color`, while it draws a mail. */
    mailColor?: string | undefined
  }
}

export interface MailButtonProps {
  href: string
  /** The background, behind white text. Default: the mailer's colour. */
  color?: string
  children: Child
}

/**
 * A mail's main link. It is a table, because Outlook gives a link no padding.
 *
 * @example <MailButton href={paths.reset({ token })}>{t('Choose a password')}</MailButton>
 */
export function MailButton({ href, color, children }: MailButtonProps): Html {
  const brand = currentScope().mailColor ?? '#4f46e5'
  const ink = color ? '#ffffff' : brandColors(brand).ink
  return (
    <table role="presentation" style="margin:24px 0;border-spacing:0">
      <tr>
        <td style={`padding:12px 24px;border-radius:8px;background:${color ?? brand}`}>
          <a href={href} style={`color:${ink};font-weight:600;text-decoration:none`}>
            {children}
          </a>
        </td>
      </tr>
    </table>
  )
}
