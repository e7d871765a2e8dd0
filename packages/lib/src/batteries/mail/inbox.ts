import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { MailTransport, RenderedMail } from './message.ts'

export type InboxMail = RenderedMail & { sentAt: Date }

export interface FolderInbox {
  deliver: MailTransport
  /** Newest first. */
  list(): Promise<InboxMail[]>
  clear(): Promise<void>
}

const mostMails = 100

/** For development: keeps the latest hundred mails as files, which all processes share. */
export function folderInbox(folder: string): FolderInbox {
  async function files(): Promise<string[]> {
    await mkdir(folder, { recursive: true, mode: 0o700 })
    const names = (await readdir(folder)).filter((name) => /^\d+-[\w-]+\.json$/.test(name))
    return names
      .sort()
      .reverse()
      .map((name) => join(folder, name))
  }
  async function keep(count: number): Promise<void> {
    for (const file of (await files()).slice(count)) await rm(file, { force: true })
  }
  async function read(file: string): Promise<InboxMail[]> {
    try {
      const mail = JSON.parse(await readFile(file, 'utf8'))
      return [{ ...mail, sentAt: new Date(mail.sentAt) }]
    } catch {
      // It was cleared meanwhile, or is still being written.
      return []
    }
  }

  return {
    async deliver(mail) {
      await keep(mostMails - 1)
      const sentAt = Date.now()
      await writeFile(join(folder, `${sentAt}-${mail.id}.json`), JSON.stringify({ ...mail, sentAt }))
    },
    list: async () => (await Promise.all((await files()).map(read))).flat(),
    clear: () => keep(0),
  }
}
