import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'

export const users = sqliteTable('users', {
  id: integer().primaryKey(),
  username: text().notNull(),
  email: text(),
  name: text(),
  username_key: text().notNull(),
  email_order: text(),
  search_key: text().notNull(),
  name_key: text(),
  disabled: integer({ mode: 'boolean' }).notNull(),
  createdAt: integer('created_at', { mode: 'timestamp_ms' }).notNull(),
})

export const sessions = sqliteTable('sessions', {
  id: text().primaryKey(),
  userId: integer('user_id'),
  data: text({ mode: 'json' }).notNull(),
  createdAt: integer('created_at').notNull(),
  seenAt: integer('seen_at').notNull(),
})

export const notes = sqliteTable('notes', {
  id: integer().primaryKey(),
  userId: integer('user_id').notNull(),
  title: text().notNull(),
  body: text(),
  createdAt: integer('created_at').notNull(),
})

export const liveMessages = sqliteTable('live_messages', {
  id: integer().primaryKey(),
  channel: text().notNull(),
  body: text().notNull(),
})
