-- hagg:adds-to users.keys 71c44c72

CREATE TABLE "teams" (
  "id" integer PRIMARY KEY AUTOINCREMENT,
  "slug" text NOT NULL,
  "name" text NOT NULL,
  "created_at" timestamp NOT NULL
);

CREATE UNIQUE INDEX "teams_slug_unique" ON "teams" ("slug");

CREATE TABLE "team_members" (
  "id" integer PRIMARY KEY AUTOINCREMENT,
  "team_id" int NOT NULL,
  "user_id" int NOT NULL,
  "role" text NOT NULL,
  "created_at" timestamp NOT NULL,
  CONSTRAINT "team_members_team_id_fk" FOREIGN KEY ("team_id") REFERENCES "teams" ("id") ON DELETE CASCADE DEFERRABLE,
  CONSTRAINT "team_members_user_id_fk" FOREIGN KEY ("user_id") REFERENCES "users" ("id") ON DELETE CASCADE DEFERRABLE
);

CREATE UNIQUE INDEX "team_members_user_unique" ON "team_members" ("team_id", "user_id");

CREATE INDEX "team_members_user_id" ON "team_members" ("user_id");

CREATE TABLE "team_invitations" (
  "id" integer PRIMARY KEY AUTOINCREMENT,
  "team_id" int NOT NULL,
  "email" text,
  "role" text NOT NULL,
  "inviter_id" int NOT NULL,
  "expires_at" timestamp NOT NULL,
  CONSTRAINT "team_invitations_team_id_fk" FOREIGN KEY ("team_id") REFERENCES "teams" ("id") ON DELETE CASCADE DEFERRABLE,
  CONSTRAINT "team_invitations_inviter_id_fk" FOREIGN KEY ("inviter_id") REFERENCES "users" ("id") ON DELETE CASCADE DEFERRABLE
);

CREATE INDEX "team_invitations_team_id" ON "team_invitations" ("team_id", "id");

CREATE INDEX "team_invitations_inviter_id" ON "team_invitations" ("inviter_id");
