CREATE INDEX "users_disabled" ON "users" ("search_key", "id") WHERE "disabled" = true;
