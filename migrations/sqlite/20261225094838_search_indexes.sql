-- hagg:adds-to notes 92898e80
-- hagg:adds-to users 2a369635

CREATE VIRTUAL TABLE "users_search" USING fts5("text", tokenize = trigram, detail = none, columnsize = 0);
CREATE TRIGGER "hagg_users_search_insert" AFTER INSERT ON "users"
WHEN new."id" - coalesce((SELECT rowid FROM "users_search" ORDER BY rowid DESC LIMIT 1), -1e19) NOT BETWEEN 1 AND 15 BEGIN
  DELETE FROM "users_search" WHERE rowid = new."id";
  INSERT INTO "users_search" (rowid, "text")
  SELECT "id", iif(length("text") = length(CAST("text" AS blob)), "text", unlikely('~^~' || "text"))
  FROM (SELECT "id" AS "id", coalesce("search_key", '') || ' ' || coalesce("username", '') AS "text" FROM "users")
  WHERE "id" BETWEEN min(new."id", coalesce((SELECT rowid FROM "users_search" ORDER BY rowid DESC LIMIT 1), -1e19) + 1) AND new."id";
END;
CREATE TRIGGER "hagg_users_search_update" AFTER UPDATE OF "id", "search_key", "username" ON "users" BEGIN
  DELETE FROM "users_search" WHERE rowid = old."id";
  INSERT INTO "users_search" (rowid, "text")
  SELECT "id", iif(length("text") = length(CAST("text" AS blob)), "text", unlikely('~^~' || "text"))
  FROM (SELECT "id" AS "id", coalesce("search_key", '') || ' ' || coalesce("username", '') AS "text" FROM "users")
  WHERE "id" BETWEEN min(new."id", coalesce((SELECT rowid FROM "users_search" ORDER BY rowid DESC LIMIT 1), -1e19) + 1) AND new."id";
END;
CREATE TRIGGER "hagg_users_search_delete" AFTER DELETE ON "users" BEGIN
  DELETE FROM "users_search" WHERE rowid = old."id";
END;

INSERT INTO "users_search" (rowid, "text")
  SELECT "id", iif(length("text") = length(CAST("text" AS blob)), "text", unlikely('~^~' || "text"))
  FROM (SELECT "id" AS "id", coalesce("search_key", '') || ' ' || coalesce("username", '') AS "text" FROM "users");

CREATE VIRTUAL TABLE "notes_search" USING fts5("text", tokenize = trigram, detail = none, columnsize = 0);
CREATE TRIGGER "hagg_notes_search_insert" AFTER INSERT ON "notes"
WHEN new."id" - coalesce((SELECT rowid FROM "notes_search" ORDER BY rowid DESC LIMIT 1), -1e19) NOT BETWEEN 1 AND 15 BEGIN
  DELETE FROM "notes_search" WHERE rowid = new."id";
  INSERT INTO "notes_search" (rowid, "text")
  SELECT "id", iif(length("text") = length(CAST("text" AS blob)), "text", unlikely('~^~' || "text"))
  FROM (SELECT "id" AS "id", coalesce("body", '') || ' ' || coalesce("title", '') AS "text" FROM "notes")
  WHERE "id" BETWEEN min(new."id", coalesce((SELECT rowid FROM "notes_search" ORDER BY rowid DESC LIMIT 1), -1e19) + 1) AND new."id";
END;
CREATE TRIGGER "hagg_notes_search_update" AFTER UPDATE OF "id", "body", "title" ON "notes" BEGIN
  DELETE FROM "notes_search" WHERE rowid = old."id";
  INSERT INTO "notes_search" (rowid, "text")
  SELECT "id", iif(length("text") = length(CAST("text" AS blob)), "text", unlikely('~^~' || "text"))
  FROM (SELECT "id" AS "id", coalesce("body", '') || ' ' || coalesce("title", '') AS "text" FROM "notes")
  WHERE "id" BETWEEN min(new."id", coalesce((SELECT rowid FROM "notes_search" ORDER BY rowid DESC LIMIT 1), -1e19) + 1) AND new."id";
END;
CREATE TRIGGER "hagg_notes_search_delete" AFTER DELETE ON "notes" BEGIN
  DELETE FROM "notes_search" WHERE rowid = old."id";
END;

INSERT INTO "notes_search" (rowid, "text")
  SELECT "id", iif(length("text") = length(CAST("text" AS blob)), "text", unlikely('~^~' || "text"))
  FROM (SELECT "id" AS "id", coalesce("body", '') || ' ' || coalesce("title", '') AS "text" FROM "notes");
