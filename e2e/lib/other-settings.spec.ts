import { test } from '../fixtures.ts'
import { journeys } from '../journeys.ts'
import { withAndWithoutScripts } from './scripts.fixture.ts'

test.use({ settings: { SERVER_BASE_PATH: '/tools/crm', CSRF_TOKENS: 'true', ALPINE_BUILD: 'standard' } })

journeys()
withAndWithoutScripts()
