import type { Readable } from 'node:stream'

/** First and last byte, both included. */
export interface ByteRange {
  start: number
  end: number
}

/** Where the bytes of files live. Keys are made by the lib, of hex digits, and never used twice. */
export interface FileStore {
  /** Resolves once all is safely stored. After a failure, `remove` clears what is left. */
  write(key: string, content: AsyncIterable<Uint8Array>): Promise<void>
  /** Gives nothing when there is no such file. */
  read(key: string, range?: ByteRange): Promise<Readable | undefined>
  /** Also removes a file that was never finished, and accepts one that is not there. */
  remove(key: string): Promise<void>
}

export function checkedKey(key: string): string {
  if (/^[\da-f]{32}$/.test(key)) return key
  throw new TypeError('The key of a stored file is 32 hex digits.')
}
