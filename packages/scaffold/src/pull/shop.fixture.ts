// A small database with what is awkward in real ones.
import type { Database } from '@hagg/lib/db'

const common = (id: string, timestamp: string) => [
  `create table "Customer" ("CustomerId" ${id} primary key, "Name" varchar(20) not null, "PasswordHash" text,
     "ReportsTo" integer references "Customer", "Joined" ${timestamp} not null default current_timestamp)`,
  `create table "Order Lines" ("CustomerId" integer not null references "Customer" on delete cascade, "No." smallint not null,
     "Größe" numeric(8, 2) not null default 1.5, "select" text default 'it''s', "then" boolean not null default true,
     unit_price real, "UnitPrice" real, "名前" text, "a""b'c\`\${d}*/" text, twice real generated always as (unit_price * 2) stored,
     primary key ("CustomerId", "No."))`,
  `create table countries (code char(3) not null unique, name text not null, since date)`,
  `create table places (id ${id} primary key, country char(3) references countries (code), spot point not null)`,
  'create table log (line text)',
  'create view "Big Customers" as select "CustomerId", "Name" from "Customer"',
  "insert into countries (code, name) values ('DE', 'Germany')",
  `insert into "Customer" ("Name", "Joined") values ('Ada', '2030-03-31 02:30:00')`,
  `insert into "Order Lines" ("CustomerId", "No.", unit_price) values (1, 1, 2.5)`,
]

const statements = {
  sqlite: [
    ...common('integer', 'datetime'),
    `create table loose (id integer primary key, iso text, zoned datetime, seconds timestamp, millis datetime, day text,
       german date, flag boolean, big integer, short varchar(3), untyped, mixed, csv integer, uid uuid, doc json)`,
    `insert into loose values (1, '2030-01-15T09:00:00', '2030-01-15T09:00:00.000Z', 1894705200, 1894705200000, '2030-01-15',
       '15.01.2030', 't', 9007199254740993, 'longer', 5, 5, '', '3f2b8c1e-7a54-4d09-9c6e-0b1d2e3f4a5b', '{"a":1}')`,
    `insert into loose (mixed, csv) values ('five', 3)`,
  ],
  postgres: [
    ...common('serial', 'timestamp'),
    `create type mood as enum ('so so', 'it''s good')`,
    'create domain postcode as varchar(5) not null',
    `create table loose (id uuid primary key default gen_random_uuid(), place integer generated always as identity,
       mood mood not null default 'so so', zip postcode, zoned timestamptz(3), opens time, amount numeric,
       big bigint, small bigint default -1, doc jsonb, photo bytea, tags text[])`,
    `insert into loose (zip, amount, big) values ('12345', 0.12345678901234567890123, 9007199254740993)`,
  ],
}

export async function makeShop(db: Database): Promise<void> {
  for (const statement of statements[db.dialect]) await db.raw(statement)
}
