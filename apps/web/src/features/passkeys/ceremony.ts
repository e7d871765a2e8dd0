// Both WebAuthn exchanges: the server issues a challenge, the device signs it, and the server checks that.
import { isIP } from 'node:net'
import type { Context, User } from '@hagg/lib/context'
import type { AppInfo, Deps } from '@hagg/lib/features'
import type { Passkey } from './schema.ts'

declare module '@hagg/lib/session' {
  interface SessionData {
    /** With a `userHandle`, it is for adding a passkey. */
    passkeyChallenge: { value: string; until: number; userHandle?: string }
  }
}

const timeout = 5 * 60_000
/** Ed25519, ES256 and RS256. Left to itself the library adds what only this version of Node can check. */
const supportedAlgorithmIDs = [-8, -7, -257]
const knownTransports = ['ble', 'hybrid', 'internal', 'nfc', 'smart-card', 'usb']
const library = () => import('@simplewebauthn/server')

/** A passkey is bound to this name. It comes from the settings, and never from a request. */
const hostOf = (app: AppInfo): string => new URL(app.origin).hostname

/** Browsers make passkeys only for a host name, and only on HTTPS or localhost. */
export function canHavePasskeys(app: AppInfo): boolean {
  const host = hostOf(app)
  if (isIP(host) || host.startsWith('[')) return false
  return app.origin.startsWith('https:') || /(^|\.)localhost$/.test(host)
}

const described = (passkeys: readonly Passkey[]) =>
  passkeys.map(({ credentialId, transports }) => ({ id: credentialId, transports }))

/** The challenge is used up whether or not the answer is right. Any fault in the answer gives nothing. */
async function check<T>(
  ctx: Context,
  app: AppInfo,
  verify: (
    expected: Record<'expectedChallenge' | 'expectedOrigin' | 'expectedRPID', string>,
    userHandle?: string,
  ) => Promise<T | undefined>,
): Promise<T | undefined> {
  const challenge = await ctx.session.take('passkeyChallenge')
  if (!challenge || challenge.until < Date.now()) return undefined
  const expected = {
    expectedChallenge: challenge.value,
    expectedOrigin: app.origin,
    expectedRPID: hostOf(app),
  }
  return verify(expected, challenge.userHandle)
}

const refusedBy =
  (ctx: Context) =>
  (error: Error): undefined => {
    ctx.log.info({ reason: error.message.slice(0, 300) }, 'a passkey was refused')
  }

/** What the browser sent, as far as it is JSON. The library checks every part that it reads. */
function parse(credential: string) {
  try {
    return JSON.parse(credential) ?? {}
  } catch {
    return {}
  }
}

export async function optionsToAdd(
  ctx: Context<User>,
  { app }: Deps,
  existing: readonly Passkey[],
): Promise<object> {
  const handle = existing[0]?.userHandle
  const options = await (await library()).generateRegistrationOptions({
    rpID: hostOf(app),
    rpName: app.name,
    userName: ctx.user.username,
    userDisplayName: ctx.user.name ?? ctx.user.username,
    userID: handle ? new Uint8Array(Buffer.from(handle, 'base64url')) : undefined,
    excludeCredentials: described(existing),
    // With the device's PIN or biometrics a passkey is two factors, and may stand in for both steps.
    authenticatorSelection: { residentKey: 'required', userVerification: 'required' },
    supportedAlgorithmIDs,
    timeout,
  })
  await ctx.session.set('passkeyChallenge', {
    value: options.challenge,
    until: Date.now() + timeout,
    userHandle: options.user.id,
  })
  return options
}

type NewPasskey = Pick<Passkey, 'credentialId' | 'userHandle' | 'publicKey' | 'counter' | 'transports'>

export function checkNewPasskey(
  ctx: Context,
  { app }: Deps,
  credential: string,
): Promise<NewPasskey | undefined> {
  return check(ctx, app, async (expected, userHandle) => {
    if (!userHandle) return undefined
    const { verifyRegistrationResponse } = await library()
    const options = {
      ...expected,
      response: parse(credential),
      requireUserVerification: true,
      supportedAlgorithmIDs,
    }
    const result = await verifyRegistrationResponse(options).catch(refusedBy(ctx))
    if (!result?.verified) return undefined
    const { id, publicKey, counter, transports: claimed } = result.registrationInfo.credential
    const transports = knownTransports.filter((name) => Array.isArray(claimed) && claimed.includes(name))
    // WebAuthn allows an id 1,023 bytes.
    return id.length <= 1364 ? { credentialId: id, userHandle, publicKey, counter, transports } : undefined
  })
}

/** A guest's device picks the account, so nothing is asked that could tell whether one exists. */
export async function optionsToSignIn(ctx: Context, { app, passkeys }: Deps): Promise<object> {
  const options = await (await library()).generateAuthenticationOptions({
    rpID: hostOf(app),
    allowCredentials: ctx.user ? described(await passkeys.of(ctx.user.id)) : undefined,
    userVerification: 'required',
    timeout,
  })
  await ctx.session.set('passkeyChallenge', { value: options.challenge, until: Date.now() + timeout })
  return options
}

/** The id of the user whose passkey signed the challenge. */
export function checkSignIn(
  ctx: Context,
  { app, passkeys }: Deps,
  credential: string,
): Promise<number | undefined> {
  return check(ctx, app, async (expected, isForAdding) => {
    const response = parse(credential)
    const passkey =
      !isForAdding && typeof response.id === 'string' && (await passkeys.byCredential(response.id))
    if (!passkey || (response.response?.userHandle || passkey.userHandle) !== passkey.userHandle)
      return undefined
    const { verifyAuthenticationResponse } = await library()
    const stored = {
      id: passkey.credentialId,
      publicKey: new Uint8Array(passkey.publicKey),
      counter: passkey.counter,
    }
    const options = { ...expected, response, credential: stored, requireUserVerification: true }
    const result = await verifyAuthenticationResponse(options).catch(refusedBy(ctx))
    return result?.verified && (await passkeys.use(passkey, result.authenticationInfo.newCounter))
      ? passkey.userId
      : undefined
  })
}
