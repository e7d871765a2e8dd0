import { type Diagnosis, failure } from '../../app/doctor/index.ts'
import { type CookieReach, cookieProblem } from '../../web/context/response/cookies.ts'

/** For `doctor`: why browsers at this origin would not keep the session cookie. */
export function checkSessionCookie(name: string, reach: CookieReach, origin: string): Diagnosis[] {
  const problem = cookieProblem(name, reach, origin)
  if (problem)
    return [failure(problem, 'Check SERVER_BASE_URL and the SESSION_COOKIE_ settings: nobody can sign in.')]
  const secureOnly = /^__(Host|Secure)-/i.test(name)
  if (!secureOnly || /^https:|^http:\/\/(localhost|127\.0\.0\.1)(:|$)/.test(origin)) return []
  return [
    failure(
      `Browsers keep a cookie called ${name} only on HTTPS, so nobody can sign in at ${origin}.`,
      'Serve the app on HTTPS, or take the prefix off SESSION_COOKIE_NAME.',
    ),
  ]
}
