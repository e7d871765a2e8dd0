export { checkTranslations } from '../i18n/check.ts'
export { type TestClient, type TestRequest, type TestResponse, testClient } from './client.ts'
export { type TestDatabase, testDatabase, testDialect } from './database.ts'
export { serveForTest, type TestServer } from './server.ts'
