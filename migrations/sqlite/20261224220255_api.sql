-- hagg:adds-to users.keys 52e9bccd

CREATE TABLE "api_tokens" (
  "id" integer PRIMARY KEY AUTOINCREMENT,
  "user_id" int NOT NULL,
  "name" text NOT NULL,
  "hash" text NOT NULL,
  "start" text NOT NULL,
  "scopes" json text NOT NULL,
  "created_at" timestamp NOT NULL,
  "expires_at" timestamp NOT NULL,
  "used_at" timestamp,
  "spent_until" real NOT NULL DEFAULT 0,
  CONSTRAINT "api_tokens_user_id_fk" FOREIGN KEY ("user_id") REFERENCES "users" ("id") ON DELETE CASCADE DEFERRABLE
);

CREATE UNIQUE INDEX "api_tokens_hash_unique" ON "api_tokens" ("hash");

CREATE INDEX "api_tokens_user_id" ON "api_tokens" ("user_id");

CREATE TABLE "api_answers" (
  "token_id" int NOT NULL,
  "key" text NOT NULL,
  "request" text NOT NULL,
  "answer" json text,
  "created_at" timestamp NOT NULL,
  CONSTRAINT "api_answers_pk" PRIMARY KEY ("token_id", "key"),
  CONSTRAINT "api_answers_token_id_fk" FOREIGN KEY ("token_id") REFERENCES "api_tokens" ("id") ON DELETE CASCADE DEFERRABLE
);

CREATE INDEX "api_answers_created_at" ON "api_answers" ("created_at");

CREATE TABLE "webhook_deliveries" (
  "id" integer PRIMARY KEY AUTOINCREMENT,
  "message_id" text NOT NULL,
  "endpoint" text NOT NULL,
  "event" text NOT NULL,
  "body" text NOT NULL,
  "state" text NOT NULL,
  "attempts" int NOT NULL DEFAULT 0,
  "status" int,
  "error" text,
  "created_at" timestamp NOT NULL,
  "tried_at" timestamp,
  "due_at" timestamp,
  CONSTRAINT "webhook_deliveries_state_enum" CHECK ("state" IN ('waiting', 'delivered', 'failed'))
);

CREATE INDEX "webhook_deliveries_created_at" ON "webhook_deliveries" ("created_at");
