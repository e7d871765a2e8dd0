import type { Child, Html } from '../../view/html/index.ts'

export interface MailButtonProps {
  href: string
  /** The background, behind white text. */
  color?: string
  children: Child
}

/**
 * A mail's main link. It is a table, because Outlook gives a link no padding.
 *
 * @example <MailButton href={paths.reset({ token })}>{t('Choose a password')}</MailButton>
 */
export function MailButton({ href, color = '#4f46e5', children }: MailButtonProps): Html {
  return (
    <table role="presentation" style="margin:24px 0;border-spacing:0">
      <tr>
        <td style={`padding:12px 24px;border-radius:8px;background:${color}`}>
          <a href={href} style="color:#ffffff;font-weight:600;text-decoration:none">
            {children}
          </a>
        </td>
      </tr>
    </table>
  )
}
