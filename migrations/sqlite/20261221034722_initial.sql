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
  "password_hash" text,
  "disabled" boolean NOT NULL DEFAULT false,
  "locale" text,
  "version" int NOT NULL DEFAULT 1,
  "created_at" timestamp NOT NULL
);

CREATE UNIQUE INDEX "users_username_key_unique" ON "users" ("username_key");

CREATE UNIQUE INDEX "users_email_key_unique" ON "users" ("email_key");

CREATE INDEX "users_name_key" ON "users" ("name_key", "id");

CREATE TABLE "user_roles" (
  "user_id" int NOT NULL,
  "role" text NOT NULL,
  CONSTRAINT "user_roles_pk" PRIMARY KEY ("user_id", "role"),
  CONSTRAINT "user_roles_user_id_fk" FOREIGN KEY ("user_id") REFERENCES "users" ("id") ON DELETE CASCADE DEFERRABLE
);

CREATE INDEX "user_roles_role" ON "user_roles" ("role");
