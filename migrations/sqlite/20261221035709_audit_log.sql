CREATE TABLE "audit_log" (
  "id" integer PRIMARY KEY AUTOINCREMENT,
  "at" timestamp NOT NULL,
  "actor" text,
  "source" text,
  "action" text NOT NULL,
  "subject" text,
  "details" text
);

CREATE INDEX "audit_log_at" ON "audit_log" ("at", "id");
