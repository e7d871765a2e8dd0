import { withAndWithoutScripts } from './scripts.fixture.ts'

withAndWithoutScripts()
