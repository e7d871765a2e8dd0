import { createPrivateKey, createPublicKey, hash, randomUUID, sign } from 'node:crypto'
import { isoCBOR } from '@simplewebauthn/server/helpers'

const text = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64url')

/**
 * An authenticator with one Ed25519 key, which follows from its seed.
 * What it is told to get wrong, it signs all the same.
 */
export function testDevice(origin: string, seed: string = randomUUID()) {
  const pkcs8 = Buffer.from(`302e020100300506032b657004220420${hash('sha256', seed)}`, 'hex')
  const privateKey = createPrivateKey({ key: pkcs8, format: 'der', type: 'pkcs8' })
  const publicKey = createPublicKey(privateKey)
  const rawId = hash('sha1', seed, 'buffer').subarray(0, 16)
  const answer = (response: object) =>
    JSON.stringify({ id: text(rawId), rawId: text(rawId), type: 'public-key', response })
  const clientData = (type: string, challenge: string, faults) =>
    Buffer.from(JSON.stringify({ type, challenge, origin: faults.origin ?? origin }))
  const head = (rpId: string, flags: number, { verified = true, counter = 0 }) =>
    Buffer.from([...hash('sha256', rpId, 'buffer'), flags | (verified ? 4 : 0), 0, 0, 0, counter])
  let userHandle: string

  return {
    create({ challenge, rp, user }, faults = {}): string {
      userHandle = user.id
      const x = new Uint8Array(Buffer.from(publicKey.export({ format: 'jwk' }).x, 'base64url'))
      const key = isoCBOR.encode(
        new Map([
          [1, 1],
          [3, -8],
          [-1, 6],
          [-2, x],
        ]),
      )
      const authData = new Uint8Array([
        ...head(rp.id, 0x41, faults),
        ...Buffer.alloc(16),
        0,
        16,
        ...rawId,
        ...key,
      ])
      const attestation = isoCBOR.encode(
        new Map(Object.entries({ fmt: 'none', attStmt: new Map(), authData })),
      )
      const clientDataJSON = text(clientData('webauthn.create', challenge, faults))
      return answer({ clientDataJSON, attestationObject: text(attestation) })
    },
    get({ challenge, rpId }, faults = {}): string {
      const [client, data] = [
        clientData('webauthn.get', challenge, faults),
        head(faults.rpId ?? rpId, 1, faults),
      ]
      const signature = sign(
        null,
        Buffer.concat([data, hash('sha256', client, 'buffer')]),
        faults.key ?? privateKey,
      )
      return answer({
        clientDataJSON: text(client),
        authenticatorData: text(data),
        signature: text(signature),
        userHandle: faults.userHandle ?? userHandle,
      })
    },
  }
}
