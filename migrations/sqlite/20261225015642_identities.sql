-- hagg:adds-to users.keys 4613ef07

CREATE TABLE "identities" (
  "id" integer PRIMARY KEY AUTOINCREMENT,
  "user_id" int NOT NULL,
  "issuer" text NOT NULL,
  "subject" text NOT NULL,
  "label" text NOT NULL,
  "roles" json text NOT NULL,
  "used_at" timestamp NOT NULL,
  CONSTRAINT "identities_user_id_fk" FOREIGN KEY ("user_id") REFERENCES "users" ("id") ON DELETE CASCADE DEFERRABLE
);

CREATE UNIQUE INDEX "identities_subject" ON "identities" ("issuer", "subject");

CREATE INDEX "identities_user_id" ON "identities" ("user_id");

CREATE TABLE "login_link_users" (
  "user_id" int NOT NULL,
  CONSTRAINT "login_link_users_pk" PRIMARY KEY ("user_id"),
  CONSTRAINT "login_link_users_user_id_fk" FOREIGN KEY ("user_id") REFERENCES "users" ("id") ON DELETE CASCADE DEFERRABLE
);
