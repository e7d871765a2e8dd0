import { generateKeyPairSync, randomBytes, sign, X509Certificate } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { isIP, isIPv4 } from 'node:net'
import { join } from 'node:path'
import type { CertificateFiles } from './certificate.ts'

const day = 24 * 3600_000

/** The certificate in that folder. It is made anew only near its end or for a new host, so trust in it lasts. */
export function selfSignedFiles(folder: string, hosts: readonly string[]): CertificateFiles {
  const files = { cert: join(folder, 'self-signed.crt'), key: join(folder, 'self-signed.key') }
  if (existsSync(files.key) && isGood(files.cert, hosts)) return files
  const { cert, key } = selfSigned(hosts)
  mkdirSync(folder, { recursive: true, mode: 0o700 })
  writeFileSync(files.key, key, { mode: 0o600 })
  writeFileSync(files.cert, cert)
  return files
}

function isGood(file: string, hosts: readonly string[]): boolean {
  try {
    const cert = new X509Certificate(readFileSync(file))
    const covers = (host: string) => (isIP(host) ? cert.checkIP(host) : cert.checkHost(host))
    return cert.validToDate.getTime() > Date.now() + 30 * day && hosts.every(covers)
  } catch {
    return false
  }
}

/** A certificate (RFC 5280) and its key, as PEM. It is no authority: trusting it trusts only these hosts. */
export function selfSigned(
  hosts: readonly string[],
  until: Date = new Date(Date.now() + 365 * day),
): { cert: string; key: string } {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })
  const ecdsaWithSha256 = sequence(oid('2a8648ce3d040302'))
  const name = sequence(der(0x31, sequence(oid('550403'), der(0x0c, Buffer.from('Self-signed')))))
  const altNames = hosts.map((host) => (isIP(host) ? der(0x87, ipBytes(host)) : der(0x82, Buffer.from(host))))
  const extensions = sequence(
    sequence(oid('551d11'), der(0x04, sequence(...altNames))),
    // Extended key usage: server authentication, without which Apple's systems refuse it.
    sequence(oid('551d25'), der(0x04, sequence(oid('2b06010505070301')))),
  )
  const body = sequence(
    der(0xa0, der(0x02, Buffer.of(2))),
    der(0x02, Buffer.of(1), randomBytes(16)),
    ecdsaWithSha256,
    name,
    sequence(time(new Date(Math.min(Date.now(), until.getTime()) - day)), time(until)),
    name,
    publicKey.export({ type: 'spki', format: 'der' }),
    der(0xa3, extensions),
  )
  const signed = sequence(body, ecdsaWithSha256, der(0x03, Buffer.of(0), sign('sha256', body, privateKey)))
  return {
    cert: new X509Certificate(signed).toString(),
    key: privateKey.export({ type: 'pkcs8', format: 'pem' }).toString(),
  }
}

function der(tag: number, ...parts: Uint8Array[]): Buffer {
  const { length } = Buffer.concat(parts)
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255]
  return Buffer.concat([Buffer.of(tag, ...size), ...parts])
}

const sequence = (...parts: Uint8Array[]): Buffer => der(0x30, ...parts)
const oid = (hex: string): Buffer => der(0x06, Buffer.from(hex, 'hex'))

function time(date: Date): Buffer {
  const digits = `${date.toISOString().slice(0, 19).replace(/\D/g, '')}Z`
  return date.getUTCFullYear() < 2050
    ? der(0x17, Buffer.from(digits.slice(2)))
    : der(0x18, Buffer.from(digits))
}

function ipBytes(ip: string): Buffer {
  if (isIPv4(ip)) return Buffer.from(ip.split('.').map(Number))
  const halves = new URL(`http://[${ip}]`).hostname.slice(1, -1).split('::')
  const [head = '', tail = ''] = halves.map((half) =>
    half.replace(/([^:]+):?/g, (_, group) => group.padStart(4, '0')),
  )
  return Buffer.from(head + tail.padStart(32 - head.length, '0'), 'hex')
}
