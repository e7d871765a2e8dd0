// Starts the app, opens each page without parameters as a superuser, and prints the statuses.
import { startTestApp } from '../../apps/web/src/testing.ts'

const app = await startTestApp()
const superuser = await app.signInAs('superuser')
const statuses: Record<string, number> = {}
for (const { method, pattern } of app.routes) {
  if (method !== 'GET' || /[:*]/.test(pattern)) continue
  statuses[pattern] = (await superuser.get(pattern, { hangUp: true })).status
}
await app.close()
console.log(JSON.stringify(statuses))
