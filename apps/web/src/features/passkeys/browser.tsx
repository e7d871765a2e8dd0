import type { Deps } from '@hagg/lib/features'
import { field } from '@hagg/lib/forms'
import type { Html } from '@hagg/lib/html'
import { t } from './messages.ts'

/** Where passkeys.js puts the device's answer. */
export const credentialField = field.hidden({ maxLength: 20_000 })

/** Put it in a form with `credentialField`. The scripts load only on the pages that have it. */
export function PasskeyScript({ deps, options }: { deps: Deps; options: string }): Html {
  const { app, assets } = deps
  return (
    <>
      <p
        class="alert alert-warning mt-3"
        role="alert"
        hidden
        data-passkey={options}
        data-origin={app.origin}
        data-wrong-origin={t('Passkeys are tied to a host name. Open {url} to use them.', {
          url: app.origin + app.basePath,
        })}
        data-unsupported={t('This browser does not support passkeys.')}
        data-known={t('This device has a passkey for your account already.')}
        data-failed={t('No passkey was used. Try again.')}
      />
      <script src={assets.url('vendor/webauthn.js')} defer />
      <script src={assets.url('passkeys.js')} defer />
    </>
  )
}
