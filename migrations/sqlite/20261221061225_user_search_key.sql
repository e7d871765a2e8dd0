ALTER TABLE "users" ADD COLUMN "search_key" text NOT NULL DEFAULT '';

CREATE INDEX "users_search_key" ON "users" ("search_key", "id");

UPDATE "users" SET "search_key" = concat_ws(char(10), "username_key", "name_key", "email_key");
