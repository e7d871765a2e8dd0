CREATE TABLE "notes" (
  "id" integer PRIMARY KEY AUTOINCREMENT,
  "user_id" int NOT NULL,
  "title" text NOT NULL,
  "body" text,
  "attachment" text,
  "created_at" timestamp NOT NULL,
  CONSTRAINT "notes_user_id_fk" FOREIGN KEY ("user_id") REFERENCES "users" ("id") ON DELETE CASCADE DEFERRABLE,
  CONSTRAINT "notes_attachment_fk" FOREIGN KEY ("attachment") REFERENCES "uploads" ("key") DEFERRABLE
);

CREATE UNIQUE INDEX "notes_attachment_unique" ON "notes" ("attachment");

CREATE INDEX "notes_user_id" ON "notes" ("user_id", "id");

CREATE TABLE "note_exports" (
  "user_id" int NOT NULL,
  "job_id" int NOT NULL,
  "file" text,
  CONSTRAINT "note_exports_pk" PRIMARY KEY ("user_id"),
  CONSTRAINT "note_exports_user_id_fk" FOREIGN KEY ("user_id") REFERENCES "users" ("id") ON DELETE CASCADE DEFERRABLE,
  CONSTRAINT "note_exports_file_fk" FOREIGN KEY ("file") REFERENCES "uploads" ("key") DEFERRABLE
);

CREATE UNIQUE INDEX "note_exports_file_unique" ON "note_exports" ("file");
