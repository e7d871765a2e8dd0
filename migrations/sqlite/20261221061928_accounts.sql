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
