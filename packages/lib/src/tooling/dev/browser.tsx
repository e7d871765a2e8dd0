import type { Html } from '../../view/html/index.ts'
import { bootPath } from './boot.ts'

/** What a browser loads in development, from the app or from its stand-in. */
export const browserFiles: Readonly<Record<string, URL>> = {
  'reload.js': new URL('./reload.js', import.meta.url),
  'dev-panel.js': new URL('./panel.js', import.meta.url),
  'dev-panel.css': new URL('./panel.css', import.meta.url),
}

interface Props {
  boot: string
  basePath: string
  urlOf(name: string): string
}

export function ReloadScript({ boot, basePath, urlOf }: Props): Html {
  return (
    <script
      src={urlOf('reload.js')}
      defer
      data-boot={boot}
      data-url={basePath + bootPath}
      data-panel={urlOf('dev-panel.js')}
      data-styles={urlOf('dev-panel.css')}
    />
  )
}
