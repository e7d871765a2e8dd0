ALTER TABLE "users" ADD COLUMN "email_order" text COLLATE "C";

-- hagg:rewrites users
-- The keys that users are sorted and searched by lose their accents.
UPDATE "users" SET
  "name_key" = replace(replace(replace(translate(normalize(regexp_replace(normalize("name_key", nfkd),
    '[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u05c7\u064b-\u065f\u0670]', '', 'g'), nfc),
    'øłđðħ', 'olddh'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th'),
  "email_order" = replace(replace(replace(translate(normalize(regexp_replace(normalize("email_key", nfkd),
    '[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u05c7\u064b-\u065f\u0670]', '', 'g'), nfc),
    'øłđðħ', 'olddh'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th'),
  "search_key" = replace(replace(replace(translate(normalize(regexp_replace(normalize("search_key", nfkd),
    '[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u05c7\u064b-\u065f\u0670]', '', 'g'), nfc),
    'øłđðħ', 'olddh'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th');

CREATE INDEX "users_email_order" ON "users" ("email_order" NULLS FIRST, "id");
