import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto'
import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import { UserError } from '../../base/errors.ts'
import { randomToken } from '../../base/secrets.ts'

/** Encrypts secrets that the app must read again, so that a copy of the database does not give them away. */
export interface Vault {
  /** `owner` says whose secret it is. It opens for no other, so it cannot be moved to another row. */
  seal(secret: string, owner: string): Promise<string>
  /** Throws a `WrongKeyError` unless one of the keys sealed it for this owner. */
  open(sealed: string, owner: string): Promise<string>
}

export interface VaultOptions {
  /** Long random texts. The first seals and all open, so a new key can go before an old one. */
  keys?: readonly string[]
  /** Holds one more key. Without `keys`, it is generated when the first secret is sealed. */
  keyFile: string
}

export class WrongKeyError extends Error {
  override name = 'WrongKeyError'
}

/** In characters. */
export const shortestKey = 32

const nonceLength = 12
const gcm = { authTagLength: 16 }
const derive = (key: string): Buffer => Buffer.from(hkdfSync('sha256', key, '', 'vault', 32))

/** AES-256-GCM. Nothing is read or written until it is used. */
export function createVault({ keys = [], keyFile }: VaultOptions): Vault {
  return {
    async seal(secret, owner) {
      const key = keys[0] ?? (await readKey(keyFile)) ?? (await generateKey(keyFile))
      return encrypt(secret, key, owner)
    },
    async open(sealed, owner) {
      for (const key of [...keys, await readKey(keyFile)]) {
        const secret = key && decrypt(sealed, key, owner)
        if (secret !== undefined) return secret
      }
      throw new WrongKeyError(
        `No key opens the secret "${owner}". Bring back the key that sealed it, in the settings or as ${keyFile}.`,
      )
    },
  }
}

export function encrypt(secret: string, key: string, owner: string): string {
  const nonce = randomBytes(nonceLength)
  const cipher = createCipheriv('aes-256-gcm', derive(key), nonce, gcm).setAAD(Buffer.from(owner))
  const body = Buffer.concat([cipher.update(secret), cipher.final()])
  return Buffer.concat([nonce, body, cipher.getAuthTag()]).toString('base64url')
}

/** Gives nothing unless it was encrypted with this key for this owner. */
export function decrypt(sealed: string, key: string, owner: string): string | undefined {
  const bytes = Buffer.from(sealed, 'base64url')
  try {
    const decipher = createDecipheriv('aes-256-gcm', derive(key), bytes.subarray(0, nonceLength), gcm)
    decipher.setAAD(Buffer.from(owner)).setAuthTag(bytes.subarray(-gcm.authTagLength))
    const body = bytes.subarray(nonceLength, -gcm.authTagLength)
    return Buffer.concat([decipher.update(body), decipher.final()]).toString()
  } catch {
    return undefined
  }
}

const unless =
  (code: string) =>
  (error: NodeJS.ErrnoException): undefined => {
    if (error.code !== code) throw error
  }

async function readKey(file: string): Promise<string | undefined> {
  const key = (await readFile(file, 'utf8').catch(unless('ENOENT')))?.trim()
  if (key === undefined || key.length >= shortestKey) return key
  throw new UserError(`${file} holds no key of ${shortestKey} characters or more. Restore it from a backup.`)
}

/** A link appears whole and never replaces a file, so processes that race all get the same key. */
async function generateKey(file: string): Promise<string> {
  const draft = `${file}.${randomBytes(8).toString('hex')}`
  await mkdir(dirname(file), { recursive: true, mode: 0o700 })
  try {
    await writeFile(draft, `${randomToken()}\n`, { mode: 0o600, flush: true })
    await link(draft, file).catch(unless('EEXIST'))
  } finally {
    await rm(draft, { force: true })
  }
  return (await readKey(file)) ?? generateKey(file)
}
