import { type Settings, setting } from '@hagg/lib/config'
import { issuerOf } from './providers.ts'

export const settings = {
  OIDC_ISSUER: setting.custom({
    help: "The OpenID Connect provider's issuer. Without it, single sign-on is off.",
    allowed: 'an https:// address without /.well-known/…; http:// only on localhost',
    parse: issuerOf,
  }),
  OIDC_CLIENT_ID: setting.text({ help: 'The id that the provider gave this app.' }),
  OIDC_CLIENT_SECRET: setting.text({ secret: true, help: 'The secret that goes with OIDC_CLIENT_ID.' }),
  OIDC_CLIENT_AUTH: setting.choice(['post', 'basic'], {
    help: 'How the secret is sent. Without it, `post` if the provider lists that.',
  }),
  OIDC_NAME: setting.text({ default: 'SSO', help: 'What the button calls the provider, such as Okta.' }),
  OIDC_SCOPES: setting.text({ default: 'openid email profile', help: 'What to ask the provider for.' }),
  OIDC_SIGNUP: setting.boolean({
    default: false,
    help: 'Gives an account to whoever the provider signs in. Otherwise only known people get in.',
  }),
  OIDC_SIGNUP_DOMAINS: setting.list({
    help: 'Limits signing up to verified addresses at these domains.',
    check: (domain) =>
      /^[\w-]+(\.[\w-]+)*$/.test(domain) ? undefined : 'write a whole domain, as in example.com',
  }),
  OIDC_DEFAULT_ROLE: setting.text({ help: 'The role of a user who signs up.' }),
  OIDC_TRUST_EMAIL: setting.choice(['never', 'verified', 'always'], {
    default: 'never',
    help: 'Lets imported and invited people claim their account by an address: one that the provider calls verified, or also one of which it says nothing.',
  }),
  OIDC_ROLES: setting.list({
    help: 'Roles for the groups in OIDC_ROLES_CLAIM, as in staff=viewer,it=admin. They are set at each sign-in.',
    check: (pair) => (/.=[^=]+$/.test(pair) ? undefined : 'write it as group=role'),
  }),
  OIDC_ROLES_CLAIM: setting.text({
    default: 'groups',
    help: 'The claim that lists the groups. Dots lead into a nested one.',
  }),
  OIDC_ONLY: setting.boolean({
    default: false,
    help: 'Switches passwords and passkeys off. `user login-link` is the way back in.',
  }),
  OIDC_TIMEOUT: setting.duration({
    default: '10s',
    min: '100ms',
    max: '1m',
    help: 'How long a sign-in waits for the provider.',
  }),
} satisfies Settings
