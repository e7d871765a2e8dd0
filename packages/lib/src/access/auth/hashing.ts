import { HttpError } from '../../base/errors.ts'

/** Argon2id, with the cost that OWASP's password storage guide asks for. */
const cost = { memoryCost: 19_456, timeCost: 2, parallelism: 1 }
const prefix = `$argon2id$v=19$m=${cost.memoryCost},t=${cost.timeCost},p=${cost.parallelism}$`

/** A hash of that cost which no password matches. */
const decoy = `${prefix}${'A'.repeat(22)}$${'A'.repeat(43)}`

// Node has four worker threads for the whole process. Hashing gets two, so a flood of sign-ins leaves
// files and DNS theirs, and the queue for those two is bounded.
const mostRunning = 2
const mostWaiting = 200
const waiting: (() => void)[] = []
let running = 0
let loaded: typeof import('@node-rs/argon2') | undefined

/** Throws a 503 while the queue is full. */
export function requireRoomToHash(): void {
  if (waiting.length >= mostWaiting) throw new HttpError(503, '', { headers: { 'retry-after': '5' } })
}

async function inTurn<T>(work: (argon2: typeof import('@node-rs/argon2')) => Promise<T>): Promise<T> {
  requireRoomToHash()
  if (running < mostRunning) running++
  else await new Promise<void>((resolve) => waiting.push(resolve))
  try {
    loaded ??= await import('@node-rs/argon2')
    return await work(loaded)
  } finally {
    const next = waiting.shift()
    if (next) next()
    else running--
  }
}

/** The hash to store. `é` is the same password whether the keyboard sends one character or two. */
export function hashPassword(password: string): Promise<string> {
  return inTurn(({ hash }) => hash(password.normalize('NFC'), cost))
}

/** Whether the password is right. With no hash it is wrong, and that takes just as long to find out. */
export async function verifyPassword(hash: string | null | undefined, password: string): Promise<boolean> {
  const matches = await inTurn(({ verify }) => verify(hash || decoy, password.normalize('NFC')))
  return matches && Boolean(hash)
}

/** Whether a stored hash has another cost than today's, and should be replaced at the next sign-in. */
export function needsRehash(hash: string): boolean {
  return !hash.startsWith(prefix)
}
