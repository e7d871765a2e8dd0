CREATE TABLE "sessions" (
  "id" text NOT NULL,
  "user_id" int,
  "data" json text NOT NULL,
  "created_at" timestamp NOT NULL,
  "seen_at" timestamp NOT NULL,
  CONSTRAINT "sessions_pk" PRIMARY KEY ("id")
);

CREATE INDEX "sessions_user_id" ON "sessions" ("user_id");

CREATE TABLE "rate_limits" (
  "key" text NOT NULL,
  "count" int NOT NULL,
  "reset_at" timestamp NOT NULL,
  CONSTRAINT "rate_limits_pk" PRIMARY KEY ("key")
);

CREATE TABLE "tokens" (
  "hash" text NOT NULL,
  "purpose" text NOT NULL,
  "user_id" int,
  "data" json text NOT NULL,
  "expires_at" timestamp NOT NULL,
  CONSTRAINT "tokens_pk" PRIMARY KEY ("hash")
);

CREATE INDEX "tokens_user_id" ON "tokens" ("user_id");

CREATE TABLE "users" (
  "id" integer PRIMARY KEY AUTOINCREMENT,
  "username" text NOT NULL,
  "email" text,
  "name" text,
  "username_key" text NOT NULL,
  "email_key" text,
  "name_key" text,
  "search_key" text NOT NULL,
  "password_hash" text,
  "disabled" boolean NOT NULL DEFAULT false,
  "locale" text,
  "version" int NOT NULL DEFAULT 1,
  "created_at" timestamp NOT NULL
);

CREATE UNIQUE INDEX "users_username_key_unique" ON "users" ("username_key");

CREATE UNIQUE INDEX "users_email_key_unique" ON "users" ("email_key");

CREATE INDEX "users_name_key" ON "users" ("name_key", "id");

CREATE INDEX "users_search_key" ON "users" ("search_key", "id");

CREATE TABLE "user_roles" (
  "user_id" int NOT NULL,
  "role" text NOT NULL,
  CONSTRAINT "user_roles_pk" PRIMARY KEY ("user_id", "role"),
  CONSTRAINT "user_roles_user_id_fk" FOREIGN KEY ("user_id") REFERENCES "users" ("id") ON DELETE CASCADE DEFERRABLE
);

CREATE INDEX "user_roles_role" ON "user_roles" ("role");

CREATE TABLE "jobs" (
  "id" integer PRIMARY KEY AUTOINCREMENT,
  "name" text NOT NULL,
  "state" text NOT NULL,
  "rank" int NOT NULL,
  "run_at" timestamp NOT NULL,
  "attempts" int NOT NULL DEFAULT 0,
  "failures" int NOT NULL DEFAULT 0,
  "crashes" int NOT NULL DEFAULT 0,
  "ticket" text,
  "lease_until" timestamp,
  "progress" real NOT NULL DEFAULT 0,
  "error" text,
  "created_at" timestamp NOT NULL,
  "finished_at" timestamp,
  "scope" json text NOT NULL,
  "payload" text,
  "result" text,
  CONSTRAINT "jobs_state_enum" CHECK ("state" IN ('waiting', 'running', 'done', 'dead', 'cancelled'))
);

CREATE INDEX "jobs_due" ON "jobs" ("state", "run_at");

CREATE INDEX "jobs_order" ON "jobs" ("state", "rank", "run_at");

CREATE INDEX "jobs_ticket" ON "jobs" ("ticket", "state");

CREATE TABLE "job_schedules" (
  "name" text NOT NULL,
  "ticked_at" timestamp NOT NULL,
  CONSTRAINT "job_schedules_pk" PRIMARY KEY ("name")
);

CREATE TABLE "live_messages" (
  "id" int NOT NULL,
  "channel" text NOT NULL,
  "body" text NOT NULL,
  CONSTRAINT "live_messages_pk" PRIMARY KEY ("id")
);

CREATE TABLE "uploads" (
  "key" text NOT NULL,
  "name" text NOT NULL,
  "type" text NOT NULL,
  "size" int NOT NULL,
  "held_until" timestamp NOT NULL,
  CONSTRAINT "uploads_pk" PRIMARY KEY ("key")
);

CREATE TABLE "upload_trash" (
  "key" text NOT NULL,
  "remove_at" timestamp NOT NULL,
  CONSTRAINT "upload_trash_pk" PRIMARY KEY ("key")
);

CREATE TABLE "notes" (
  "id" integer PRIMARY KEY AUTOINCREMENT,
  "user_id" int NOT NULL,
  "title" text NOT NULL,
  "body" text,
  "attachment" text,
  "created_at" timestamp NOT NULL,
  CONSTRAINT "notes_user_id_fk" FOREIGN KEY ("user_id") REFERENCES "users" ("id") ON DELETE CASCADE DEFERRABLE,
  CONSTRAINT "notes_attachment_fk" FOREIGN KEY ("attachment") REFERENCES "uploads" ("key") DEFERRABLE
);

CREATE UNIQUE INDEX "notes_attachment_unique" ON "notes" ("attachment");

CREATE INDEX "notes_user_id" ON "notes" ("user_id", "id");

CREATE TABLE "note_exports" (
  "user_id" int NOT NULL,
  "job_id" int NOT NULL,
  "file" text,
  CONSTRAINT "note_exports_pk" PRIMARY KEY ("user_id"),
  CONSTRAINT "note_exports_user_id_fk" FOREIGN KEY ("user_id") REFERENCES "users" ("id") ON DELETE CASCADE DEFERRABLE,
  CONSTRAINT "note_exports_file_fk" FOREIGN KEY ("file") REFERENCES "uploads" ("key") DEFERRABLE
);

CREATE UNIQUE INDEX "note_exports_file_unique" ON "note_exports" ("file");

CREATE TABLE "invitations" (
  "id" integer PRIMARY KEY AUTOINCREMENT,
  "email" text NOT NULL,
  "email_key" text NOT NULL,
  "roles" json text NOT NULL,
  "inviter_id" int,
  "expires_at" timestamp NOT NULL,
  CONSTRAINT "invitations_inviter_id_fk" FOREIGN KEY ("inviter_id") REFERENCES "users" ("id") ON DELETE CASCADE DEFERRABLE
);

CREATE UNIQUE INDEX "invitations_email_key_unique" ON "invitations" ("email_key");

CREATE TABLE "passkeys" (
  "id" integer PRIMARY KEY AUTOINCREMENT,
  "user_id" int NOT NULL,
  "name" text NOT NULL,
  "credential_id" text NOT NULL,
  "user_handle" text NOT NULL,
  "public_key" blob NOT NULL,
  "counter" int NOT NULL,
  "transports" json text NOT NULL,
  "created_at" timestamp NOT NULL,
  "used_at" timestamp,
  CONSTRAINT "passkeys_user_id_fk" FOREIGN KEY ("user_id") REFERENCES "users" ("id") ON DELETE CASCADE DEFERRABLE
);

CREATE UNIQUE INDEX "passkeys_credential_id_unique" ON "passkeys" ("credential_id");

CREATE INDEX "passkeys_user_id" ON "passkeys" ("user_id");

CREATE TABLE "totp" (
  "user_id" int NOT NULL,
  "secret" text NOT NULL,
  "last_step" int NOT NULL,
  "recovery_hashes" json text NOT NULL,
  CONSTRAINT "totp_pk" PRIMARY KEY ("user_id"),
  CONSTRAINT "totp_user_id_fk" FOREIGN KEY ("user_id") REFERENCES "users" ("id") ON DELETE CASCADE DEFERRABLE
);

CREATE TABLE "audit_log" (
  "id" integer PRIMARY KEY AUTOINCREMENT,
  "at" timestamp NOT NULL,
  "actor" text,
  "source" text,
  "action" text NOT NULL,
  "subject" text,
  "details" text
);

CREATE INDEX "audit_log_at" ON "audit_log" ("at", "id");
