/** Extended codes: no such mailbox or domain, or one that is closed or full. */
const ofRecipient = /^5\.(1\.(1|2|3|6|10)|2\.[12])$/
/** A bad sender's address or domain, and a sender who has not proved to be one. */
const ofSender = /^5\.(1\.[78]|7\.([89]|1[01]|2[0-7]|57|60))$/
const ofSettings =
  /sender|from.address|send ?as|relay|authenti|\b(auth|helo|ehlo|starttls)\b|client host|not verified|(sending|daily|rate) (limit|quota)/i

/**
 * Whether a reply refuses this very mail, for its recipient or its content. Any other refusal is a fault in
 * the settings, and the mail can go once they are mended. The command does not tell which it is: Postfix
 * and Exim refuse a sender or a client only at RCPT, and providers often after DATA.
 */
export function isFinal(command = '', reply = ''): boolean {
  if (!['RCPT TO', 'DATA'].includes(command) || !/^5(?!3)/.test(reply)) return false
  const words = reply.replace(/<[^<>]*>|[^\s@]{1,64}@\S+/g, '')
  const code = /(?<![\d.])5\.\d\.\d{1,3}(?!\.?\d)/.exec(words)?.[0] ?? ''
  if (ofRecipient.test(code)) return true
  // At RCPT the server has seen no content, so a refusal by policy is about who sends.
  const byPolicy = command === 'RCPT TO' && code.startsWith('5.7.')
  return !(byPolicy || ofSender.test(code) || ofSettings.test(words))
}
