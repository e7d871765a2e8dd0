-- hagg:adds-to users d1ef766b

CREATE INDEX "users_disabled" ON "users" ("search_key", "id") WHERE "disabled" = true;
