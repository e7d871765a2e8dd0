import { UserError } from '@hagg/lib/errors'
import type { Deps } from '@hagg/lib/features'
import type { Html } from '@hagg/lib/html'
import { brandColors } from '@hagg/lib/ui'
import { homePath } from './paths.ts'

/** The address of the logo: the file in `APP_LOGO`, or else the initial. */
export function logoOf({ assets, config }: Deps): () => string {
  const file = config.APP_LOGO || 'initial.svg'
  if (!assets.has(file)) throw new UserError(`APP_LOGO is "${file}", but static/ has no such file.`)
  return () => assets.url(file)
}

/** A picture of the name's first letter on the brand's colour. */
export function initialOf(name: string, color: string): Buffer {
  const letter = /[\p{L}\p{N}]/u.exec(name)?.[0] ?? ''
  const text = `<text x="16" y="23" text-anchor="middle" font-family="sans-serif" font-size="20" font-weight="700" fill="${brandColors(color).ink}">${letter}</text>`
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="8" fill="${color}"/>${text}</svg>`
  return Buffer.from(svg)
}

export function Brand({ name, logo }: { name: string; logo: string }): Html {
  return (
    <a class="app-brand" href={homePath()}>
      <img src={logo} alt="" height="28" />
      <span class="text-truncate">{name}</span>
    </a>
  )
}
