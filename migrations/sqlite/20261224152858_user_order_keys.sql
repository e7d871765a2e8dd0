-- hagg:adds-to users 7ef479ea

ALTER TABLE "users" ADD COLUMN "email_order" text;

-- hagg:rewrites users
-- The keys that users are sorted and searched by lose their accents.
UPDATE "users" SET "name_key" = plain_key("name"), "email_order" = plain_key("email"), "search_key" = plain_key("search_key");

CREATE INDEX "users_email_order" ON "users" ("email_order", "id");
