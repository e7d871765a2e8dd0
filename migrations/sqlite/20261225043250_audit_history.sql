-- hagg:adds-to audit_log 6ff30531

ALTER TABLE "audit_log" ADD COLUMN "row_name" text;

CREATE INDEX "audit_log_row_name" ON "audit_log" ("row_name", "id");
