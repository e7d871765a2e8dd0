ALTER TABLE "audit_log" ADD COLUMN "row_name" text COLLATE "C";

CREATE INDEX "audit_log_row_name" ON "audit_log" ("row_name" NULLS FIRST, "id");
