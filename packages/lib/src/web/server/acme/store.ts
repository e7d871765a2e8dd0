import { hash, type X509Certificate } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { writeWhole } from '../../../base/write-whole.ts'
import { readCertificate } from '../certificate.ts'

export interface AcmeOptions {
  /** In ASCII and lower case. */
  domains: readonly string[]
  email: string | undefined
  directory: string
  /** Holds key and chain together, so that no reader meets half a renewal. The other files are beside it. */
  file: string
  /** Where plain HTTP is answered. */
  host: string
  port: number
}

/** How ordering has gone since the last certificate. */
export interface Attempts {
  orders: number
  /** No request goes to the CA before this time. */
  notBefore: number
  error?: string
}

export const writePrivate = (file: string, text: string): Promise<void> =>
  writeWhole(file, (partial) => writeFile(partial, text))

const digest = (text: string): string => hash('sha256', text).slice(0, 16)

/** Text outside a PEM file's blocks is a comment. */
const issuerLine = (directory: string): string => `Ordered from ${directory}\n`

export const saveCertificate = ({ file, directory }: AcmeOptions, pem: string): Promise<void> =>
  writePrivate(file, issuerLine(directory) + pem)

/** The stored certificate, if this CA issued it for all these domains. It throws if the file is of no use. */
export function issuedCertificate({ file, directory, domains }: AcmeOptions): X509Certificate | undefined {
  const { cert, leaf } = readCertificate({ cert: file, key: file })
  const fits = cert.startsWith(issuerLine(directory)) && domains.every((domain) => leaf.checkHost(domain))
  return fits ? leaf : undefined
}

export const lifetimeOf = (leaf: X509Certificate): number => +leaf.validToDate - +leaf.validFromDate

export const renewalTime = (leaf: X509Certificate): number => +leaf.validToDate - lifetimeOf(leaf) / 3

export const accountKeyFile = ({ file, directory }: AcmeOptions): string =>
  join(dirname(file), `acme-account-${digest(directory)}.key`)

export const attemptsFile = ({ file }: AcmeOptions): string => join(dirname(file), 'acme-attempts.json')

/** What failed under other settings says nothing of these. */
const settingsOf = ({ directory, domains, email, host, port }: AcmeOptions): string =>
  digest(JSON.stringify([directory, domains.toSorted(), email, host, port]))

export const saveAttempts = (options: AcmeOptions, attempts: Attempts): Promise<void> =>
  writePrivate(attemptsFile(options), JSON.stringify({ ...attempts, settings: settingsOf(options) }))

export function readAttempts(options: AcmeOptions): Attempts {
  try {
    const { settings, orders, notBefore, error } = JSON.parse(readFileSync(attemptsFile(options), 'utf8'))
    if (settings === settingsOf(options) && orders >= 0 && notBefore >= 0) return { orders, notBefore, error }
  } catch {
    // There is no such file while all is well.
  }
  return { orders: 0, notBefore: 0 }
}
