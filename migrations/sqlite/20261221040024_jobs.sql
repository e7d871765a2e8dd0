CREATE TABLE "jobs" (
  "id" integer PRIMARY KEY AUTOINCREMENT,
  "name" text NOT NULL,
  "state" text NOT NULL,
  "rank" int NOT NULL,
  "run_at" timestamp NOT NULL,
  "attempts" int NOT NULL DEFAULT 0,
  "failures" int NOT NULL DEFAULT 0,
  "crashes" int NOT NULL DEFAULT 0,
  "ticket" text,
  "lease_until" timestamp,
  "progress" real NOT NULL DEFAULT 0,
  "error" text,
  "created_at" timestamp NOT NULL,
  "finished_at" timestamp,
  "scope" json text NOT NULL,
  "payload" text,
  "result" text,
  CONSTRAINT "jobs_state_enum" CHECK ("state" IN ('waiting', 'running', 'done', 'dead', 'cancelled'))
);

CREATE INDEX "jobs_due" ON "jobs" ("state", "run_at");

CREATE INDEX "jobs_order" ON "jobs" ("state", "rank", "run_at");

CREATE INDEX "jobs_ticket" ON "jobs" ("ticket", "state");

CREATE TABLE "job_schedules" (
  "name" text NOT NULL,
  "ticked_at" timestamp NOT NULL,
  CONSTRAINT "job_schedules_pk" PRIMARY KEY ("name")
);
