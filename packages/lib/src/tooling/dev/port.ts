import type { Address } from '../../web/server/bind.ts'
import { type SharedPort, sharePort } from '../../web/server/hand-out.ts'

/** The one port or socket of `pnpm dev`, on which requests wait from one run of the server to the next. */
export class DevPort {
  /** None until an address could be taken. */
  shared: SharedPort | undefined
  #held = ''
  #turn: Promise<unknown> = Promise.resolve()

  /** Takes that address in place of the last. Asked again for the same, it keeps even a port that it got for 0. */
  hold({ host, port, socket, pidFile }: Address): Promise<SharedPort> {
    const address = socket ? { socket, pidFile } : { host, port, pidFile }
    const taken = this.#turn.then(async () => {
      if (!this.shared) this.shared = await sharePort(address)
      else if (this.#held !== JSON.stringify(address)) await this.shared.moveTo(address)
      this.#held = JSON.stringify(address)
      return this.shared
    })
    this.#turn = taken.catch(() => {})
    return taken
  }
}
