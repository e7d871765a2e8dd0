CREATE TABLE "live_messages" (
  "id" int NOT NULL,
  "channel" text NOT NULL,
  "body" text NOT NULL,
  CONSTRAINT "live_messages_pk" PRIMARY KEY ("id")
);

CREATE TABLE "uploads" (
  "key" text NOT NULL,
  "name" text NOT NULL,
  "type" text NOT NULL,
  "size" int NOT NULL,
  "held_until" timestamp NOT NULL,
  CONSTRAINT "uploads_pk" PRIMARY KEY ("key")
);

CREATE TABLE "upload_trash" (
  "key" text NOT NULL,
  "remove_at" timestamp NOT NULL,
  CONSTRAINT "upload_trash_pk" PRIMARY KEY ("key")
);
