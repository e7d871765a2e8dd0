CREATE OR REPLACE FUNCTION hagg_trigrams(given text) RETURNS tsvector
LANGUAGE plpgsql IMMUTABLE COST 1000 AS $$
DECLARE letters text[];
BEGIN
  IF length(given) <> octet_length(given) THEN
    given := replace(replace(replace(replace(replace(replace(replace(replace(replace(replace(replace(replace(replace(replace(replace(replace(replace(replace(normalize(regexp_replace(normalize(given, nfkd), '[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u05c7\u064b-\u065f\u0670]', '', 'g'), nfc), 'æ', 'ae'), 'Æ', 'ae'), 'œ', 'oe'), 'Œ', 'oe'), 'þ', 'th'), 'Þ', 'th'), 'ø', 'o'), 'Ø', 'o'), 'ł', 'l'), 'Ł', 'l'), 'đ', 'd'), 'Đ', 'd'), 'ð', 'd'), 'Ð', 'd'), 'ħ', 'h'), 'Ħ', 'h'), 'ß', 'ss'), 'ẞ', 'ss');
  END IF;
  IF length(given) > 80000 THEN RETURN array_to_tsvector(array['~^~']); END IF;
  letters := string_to_array(lower(given COLLATE "C"), NULL);
  RETURN array_to_tsvector(array_remove(array(SELECT unnest(letters) || unnest(letters[2:]) || unnest(letters[3:])), NULL));
END $$;

CREATE INDEX "users_search" ON "users" USING gin (hagg_trigrams(coalesce("search_key", '') || ' ' || coalesce("username", ''))) WITH (gin_pending_list_limit = 256);

CREATE INDEX "notes_search" ON "notes" USING gin (hagg_trigrams(coalesce("body", '') || ' ' || coalesce("title", ''))) WITH (gin_pending_list_limit = 256);
