-- hagg:adds-to notes 84243759
-- hagg:adds-to teams c20d53b6

ALTER TABLE "notes" ADD COLUMN "title_order" text;

CREATE INDEX "notes_title_order" ON "notes" ("user_id", coalesce("title_order", lower(substr("title", 1, 100))), "id");

ALTER TABLE "teams" ADD COLUMN "name_order" text;

CREATE INDEX "teams_name_order" ON "teams" (coalesce("name_order", lower(substr("name", 1, 100))), "id");

UPDATE "notes" SET "title_order" = case when length("title") <> octet_length("title") then substr(plain_key(substr("title", 1, 100)), 1, 100) else null end
WHERE length("title") <> octet_length("title") OR "title_order" IS NOT NULL;

UPDATE "teams" SET "name_order" = case when length("name") <> octet_length("name") then substr(plain_key(substr("name", 1, 100)), 1, 100) else null end
WHERE length("name") <> octet_length("name") OR "name_order" IS NOT NULL;
