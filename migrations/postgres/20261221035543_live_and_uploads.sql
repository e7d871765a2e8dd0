CREATE TABLE "live_messages" (
  "id" bigint NOT NULL,
  "channel" text COLLATE "C" NOT NULL,
  "body" text COLLATE "C" NOT NULL,
  CONSTRAINT "live_messages_pk" PRIMARY KEY ("id")
);

CREATE TABLE "uploads" (
  "key" text COLLATE "C" NOT NULL,
  "name" text COLLATE "C" NOT NULL,
  "type" text COLLATE "C" NOT NULL,
  "size" bigint NOT NULL,
  "held_until" timestamptz NOT NULL,
  CONSTRAINT "uploads_pk" PRIMARY KEY ("key")
);

CREATE TABLE "upload_trash" (
  "key" text COLLATE "C" NOT NULL,
  "remove_at" timestamptz NOT NULL,
  CONSTRAINT "upload_trash_pk" PRIMARY KEY ("key")
);
