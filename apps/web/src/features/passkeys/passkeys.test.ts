import { generateKeyPairSync } from 'node:crypto'
import { afterAll, expect, test } from 'vitest'
import { startTestApp } from '../../testing.ts'
import { canHavePasskeys } from './ceremony.ts'
import { testDevice } from './device.fixture.ts'

const app = await startTestApp()
afterAll(app.close)
const { users, sessions, passkeys } = app.deps
const optionsFrom = async (client, path: string) => JSON.parse((await client.post(`${path}/options`)).text)

async function add(client, device, faults = {}) {
  const credential = device.create(await optionsFrom(client, '/account/passkeys'), faults)
  return (await client.post('/account/passkeys/new', { name: 'Laptop', credential })).status
}

async function owner() {
  const [client, device] = [await app.signInAs('viewer'), testDevice(app.url)]
  expect(await add(client, device)).toBe(303)
  return { ...client, device }
}

const send = async (client, credential: string) =>
  (await client.post('/login/passkey', { credential })).location
const signIn = async (device, faults = {}, client = app.client()) =>
  send(client, device.get(await optionsFrom(client, '/login/passkey'), faults))

test('a passkey signs in without a password, and its answer does so only once and only there', async () => {
  const { device } = await owner()
  const [client, other] = [app.client(), app.client()]
  const options = await optionsFrom(client, '/login/passkey')
  expect(options.allowCredentials).toBeUndefined()
  const credential = device.get(options)
  await optionsFrom(other, '/login/passkey')
  expect(await send(other, credential)).toBe('/login')
  const answers = await Promise.all([send(client, credential), send(client, credential)])
  expect(answers.filter((location) => location === '/dashboard')).toHaveLength(1)
})

test('an answer for another site, without a PIN, from another key or with an old counter is refused', async () => {
  const { device } = await owner()
  expect(await signIn(device, { counter: 5 })).toBe('/dashboard')
  const key = generateKeyPairSync('ed25519').privateKey
  for (const fault of [
    { origin: 'https://other.example' },
    { rpId: 'other.example' },
    { verified: false },
    { key },
    { userHandle: 'AAAA' },
    { counter: 5 },
  ]) {
    expect(await signIn(device, { counter: 6, ...fault }), Object.keys(fault)[0]).toBe('/login')
  }
  expect(await signIn(testDevice(app.url))).toBe('/login')
  expect(await signIn(device, { counter: 6 })).toBe('/dashboard')
})

test('malformed answers are refused without a fault', async () => {
  const client = await owner()
  const [{ credentialId: id }] = await passkeys.of(client.user.id)
  const shapes = [
    null,
    7,
    [],
    { id: {} },
    { id },
    { id, rawId: id, type: 'public-key', response: { clientDataJSON: '!' } },
  ]
  for (const credential of ['', '{', 'x'.repeat(30_000), ...shapes.map((shape) => JSON.stringify(shape))]) {
    const guest = app.client()
    await optionsFrom(guest, '/login/passkey')
    expect(await send(guest, credential)).toBe('/login')
    await optionsFrom(client, '/account/passkeys')
    expect((await client.post('/account/passkeys/new', { name: 'x', credential })).status).toBe(422)
  }
})

test('adding is refused without a PIN, for a key that someone has, and past twenty', async () => {
  const [{ device }, client] = [await owner(), await app.signInAs()]
  expect([await add(client, testDevice(app.url), { verified: false }), await add(client, device)]).toEqual([
    422, 422,
  ])
  const row = {
    userId: client.user.id,
    name: 'x',
    userHandle: 'AAAA',
    publicKey: new Uint8Array(),
    counter: 0,
    transports: [],
  }
  await Promise.allSettled(
    Array.from({ length: 22 }, (_, n) => passkeys.add({ ...row, credentialId: `key${n}` })),
  )
  expect(await passkeys.of(client.user.id)).toHaveLength(20)
  expect((await client.post('/account/passkeys/options')).status).toBe(422)
})

test('only its owner renames or removes a passkey, and a removed or disabled one opens nothing', async () => {
  const [client, stranger] = [await owner(), await owner()]
  const path = `/account/passkeys/${(await passkeys.of(client.user.id))[0].id}`
  const tries = [stranger.get(path), stranger.post(path, { name: 'Mine' }), stranger.post(`${path}/remove`)]
  expect((await Promise.all(tries)).map(({ status }) => status)).toEqual([404, 404, 404])
  expect((await client.post(path, { name: '<Phone>' }, { follow: true })).text).toContain('&lt;Phone&gt;')
  await client.post(`${path}/remove`)
  await users.update(stranger.user.id, { disabled: true }, 'cli')
  expect([await signIn(client.device), await signIn(stranger.device)]).toEqual(['/login', '/login'])
})

test("a sensitive change is confirmed with one's own passkey, and not with another's", async () => {
  const [client, stranger] = [await owner(), await owner()]
  await sessions.store.update((await sessions.listFor(client.user.id))[0].id, () => ({ signedInAt: 0 }))
  await signIn(stranger.device, {}, client)
  expect((await client.get('/account/delete')).status).toBe(303)
  await signIn(client.device, {}, client)
  expect((await client.get('/account/delete')).status).toBe(200)
})

test('passkeys need a host name, and HTTPS unless that is localhost', () => {
  const good = ['https://app.example', 'http://localhost:8080', 'http://crm.localhost']
  const bad = [
    'http://app.example',
    'https://192.0.2.1',
    'http://127.0.0.1:8080',
    'https://[::1]',
    'http://notlocalhost',
  ]
  expect([...good, ...bad].filter((origin) => canHavePasskeys({ origin }))).toEqual(good)
})
