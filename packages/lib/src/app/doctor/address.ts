import { isIP } from 'node:net'
import { dirname } from 'node:path'
import { isLocal } from '../../base/text/host.ts'
import { readCertificate } from '../../web/server/certificate.ts'
import { appInfo, publicUrl } from '../application/info.ts'
import { acmeOptions, listenOptions } from '../application/listen-options.ts'
import type { StandardConfig } from '../application/settings.ts'
import { checkAcme } from './acme.ts'
import { type Diagnosis, failure, passed, warning } from './diagnosis.ts'
import { isWritable } from './storage.ts'

/** Whether the public address, the proxy settings and where the server listens fit together. */
export function checkAddress(config: StandardConfig): Diagnosis[] {
  const { SERVER_SOCKET: socket, SERVER_TRUSTED_PROXIES: proxies } = config
  const address = publicUrl(config) ?? ''
  const url = URL.parse(address)
  const ownTls =
    config.SERVER_TLS_ACME_DOMAINS?.length || config.SERVER_TLS_CERT || config.SERVER_TLS_SELF_SIGNED
  const found: Diagnosis[] = []

  if (!url) {
    found.push(
      warning(
        'SERVER_BASE_URL is not set, so links and passkeys work only on this machine.',
        'Set it to the address that users open, such as https://app.example.com.',
      ),
    )
  } else if (url.protocol === 'http:' && ownTls) {
    found.push(
      failure('SERVER_BASE_URL starts with http://, but the server speaks TLS.', 'Make it https://.'),
    )
  } else if (url.protocol === 'http:' && !isLocal(url.hostname)) {
    found.push(
      warning(
        'SERVER_BASE_URL starts with http://, so passwords and cookies cross the network unencrypted.',
        'Put a TLS proxy in front, or give the server a certificate (docs/https.md), and make it https://.',
      ),
    )
  }

  const onlyLocal = isLocal(config.SERVER_HOST)
  const proxied = url && ((url.protocol === 'https:' && !ownTls) || (onlyLocal && !isLocal(url.hostname)))
  if (proxied && !socket && proxies.length === 0) {
    found.push(
      warning(
        `${url.origin} can reach this server only through a proxy, but none is trusted. All visitors share its address, and so its sign-in limit.`,
        `Set SERVER_TRUSTED_PROXIES to the proxy's address${onlyLocal ? ', or without a proxy SERVER_HOST to 0.0.0.0' : ''}.`,
      ),
    )
  }
  if (proxies.some((range) => /\/0+$/.test(range))) {
    found.push(
      warning(
        'SERVER_TRUSTED_PROXIES trusts every address, so a visitor can claim any and escape the sign-in limit.',
        'List only the addresses of your proxies.',
      ),
    )
  }

  for (const [name, path] of Object.entries({
    SERVER_SOCKET: socket,
    SERVER_PID_FILE: config.SERVER_PID_FILE,
  })) {
    if (!path || path.startsWith('\\\\') || isWritable(dirname(path))) continue
    found.push(
      warning(
        `The folder of ${name}, ${dirname(path)}, is missing or not writable.`,
        "Create it for the server's user, unless the service manager does so on each start.",
      ),
    )
  }
  return found.length > 0 ? found : [passed(`${address} fits the proxy settings.`)]
}

export function checkTls(config: StandardConfig): Diagnosis[] {
  const acme = acmeOptions(config)
  if (acme) return checkAcme(acme, new URL(appInfo(config).origin))
  const { tls } = listenOptions(config)
  if (!tls) return []
  if ('selfSignedIn' in tls) {
    return [
      warning(
        'Browsers warn of a self-signed certificate.',
        'Set SERVER_TLS_ACME_DOMAINS, or SERVER_TLS_CERT and SERVER_TLS_KEY, instead.',
      ),
    ]
  }
  const { leaf } = readCertificate(tls)
  const host = URL.parse(config.SERVER_BASE_URL ?? '')?.hostname.replace(/^\[|\]$/g, '')
  if (host && !(isIP(host) ? leaf.checkIP(host) : leaf.checkHost(host))) {
    return [failure(`The certificate is not for ${host}.`, 'Get one for the host in SERVER_BASE_URL.')]
  }
  const end = leaf.validToDate.toISOString().slice(0, 10)
  const days = (leaf.validToDate.getTime() - Date.now()) / (24 * 3600_000)
  const renew = `Renew ${tls.cert}; a running server takes it up.`
  if (days < 0) return [failure(`The certificate expired on ${end}.`, renew)]
  return [
    days < 14 ? warning(`The certificate expires on ${end}.`, renew) : passed(`It is valid until ${end}.`),
  ]
}
