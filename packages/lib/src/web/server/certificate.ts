import { createPrivateKey, X509Certificate } from 'node:crypto'
import { UserError } from '../../base/errors.ts'
import type { Logger } from '../../base/log/index.ts'
import { readTextFile } from '../../base/text/index.ts'

/** The paths of two PEM files, or of one that holds both. `cert` starts with the server's own certificate. */
export interface CertificateFiles {
  cert: string
  key: string
}

export interface Certificate {
  cert: string
  key: string
  leaf: X509Certificate
}

/** Throws unless the files hold a certificate and the key to it. */
export function readCertificate(files: CertificateFiles): Certificate {
  const [cert, key] = [readPem(files.cert), readPem(files.key)]
  const blocks = cert.match(/-----BEGIN CERTIFICATE-----[^-]*(-----END CERTIFICATE-----)?/g) ?? []
  const [leaf] = attempt(() => blocks.map((block) => new X509Certificate(block))) ?? []
  if (!leaf) throw new UserError(`${files.cert} holds no complete certificate in PEM format.`)
  const secret = attempt(() => createPrivateKey(key))
  if (!secret) throw new UserError(`${files.key} holds no private key in PEM format without a passphrase.`)
  if (!leaf.checkPrivateKey(secret)) {
    throw new UserError(`The key in ${files.key} does not belong to the first certificate in ${files.cert}.`)
  }
  return { cert, key, leaf }
}

function readPem(file: string): string {
  const read = readTextFile(file, 1)
  if (!read) throw new UserError(`There is no file ${file} to read for TLS.`)
  return read.text
}

function attempt<T>(parse: () => T): T | undefined {
  try {
    return parse()
  } catch {
    return undefined
  }
}

/**
 * Calls `apply` when the files hold a new pair, and gives a function that stops. It reads the files in place
 * of watching them, since renewal often swaps a symbolic link further up.
 */
export function onRenewal(
  files: CertificateFiles,
  first: Certificate,
  apply: (certificate: Certificate) => void,
  log?: Pick<Logger, 'info' | 'warn'>,
): () => void {
  let current = first
  let complaint = ''
  const timer = setInterval(() => {
    try {
      const next = readCertificate(files)
      if (next.cert !== current.cert) {
        apply(next)
        current = next
        log?.info({ validTo: next.leaf.validToDate }, 'the TLS certificate was renewed')
      }
      complaint = ''
    } catch (error) {
      const { message } = Object(error)
      if (message !== complaint) log?.warn(`${message} The previous certificate stays in use.`)
      complaint = message
    }
  }, 2000).unref()
  return () => clearInterval(timer)
}
