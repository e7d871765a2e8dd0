import { type Diagnosis, failure, passed, warning } from '@hagg/lib/doctor'
import { type SmtpServer, verifySmtp } from '@hagg/lib/mail'

export async function checkMail(
  server: SmtpServer | undefined,
  sender: string | undefined,
): Promise<Diagnosis> {
  if (!server || !sender)
    return warning('Mail is off, and what needs it is hidden.', 'Set MAIL_URL and MAIL_FROM.')
  const name = `SMTP at ${server.host}:${server.port}`
  return verifySmtp(server, sender, AbortSignal.timeout(15_000)).then(
    () => passed(`${name} accepts the connection. "hagg mail test" sends a mail.`),
    (error) =>
      failure(`${name}: ${error.message || error.code}`, 'Check the host, port and password in MAIL_URL.'),
  )
}
