-- Messages out.

ALTER TABLE teams ADD COLUMN email TEXT;
ALTER TABLE teams ADD COLUMN phone TEXT;
ALTER TABLE teams ADD COLUMN channel TEXT;

ALTER TABLE team_pages ADD COLUMN sent_to TEXT NOT NULL DEFAULT '[]';
ALTER TABLE team_pages ADD COLUMN escalations INTEGER NOT NULL DEFAULT 0;
ALTER TABLE team_pages ADD COLUMN escalates_at BIGINT;
CREATE INDEX team_pages_escalating ON team_pages (escalates_at) WHERE escalates_at IS NOT NULL;

ALTER TABLE status_updates ADD COLUMN on_status_page BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE reviews ADD COLUMN is_known_overdue BOOLEAN NOT NULL DEFAULT FALSE;

-- How far a reader has come in the event log. What happened before messages existed is not sent.
CREATE TABLE event_readers (
  reader TEXT PRIMARY KEY,
  seq BIGINT NOT NULL
);
INSERT INTO event_readers (reader, seq) SELECT 'messages', COALESCE(MAX(seq), 0) FROM events;

-- The outbox, and then the log. Rows with one channel and lane go out in order of their numbers.
CREATE TABLE deliveries (
  id TEXT PRIMARY KEY,
  number INTEGER NOT NULL UNIQUE,
  channel TEXT NOT NULL,
  recipient TEXT,
  lane TEXT NOT NULL,
  event TEXT NOT NULL,
  incident_id TEXT REFERENCES incidents (id),
  summary TEXT NOT NULL,
  message TEXT NOT NULL,
  status TEXT NOT NULL,
  error TEXT,
  failures INTEGER NOT NULL,
  created_at BIGINT NOT NULL,
  queued_at BIGINT NOT NULL,
  next_attempt_at BIGINT,
  delivered_at BIGINT
);
CREATE INDEX deliveries_waiting ON deliveries (channel, lane, number) WHERE status = 'pending';
CREATE INDEX deliveries_by_incident ON deliveries (incident_id, number);
CREATE INDEX deliveries_by_event ON deliveries (event, created_at);

CREATE TABLE delivery_attempts (
  id TEXT PRIMARY KEY,
  delivery_id TEXT NOT NULL REFERENCES deliveries (id) ON DELETE CASCADE,
  at BIGINT NOT NULL,
  duration_ms INTEGER NOT NULL,
  status_code INTEGER,
  error TEXT
);
CREATE INDEX delivery_attempts_by_delivery ON delivery_attempts (delivery_id, id);

-- Until when nobody may send on a channel: a server's claim, the service's pace, or its Retry-After.
CREATE TABLE channel_turns (
  channel TEXT PRIMARY KEY,
  busy_until BIGINT NOT NULL
);

CREATE TABLE subscriptions (
  id TEXT PRIMARY KEY,
  user_id TEXT NOT NULL REFERENCES users (email),
  audience TEXT NOT NULL,
  phone TEXT NOT NULL UNIQUE,
  created_at BIGINT NOT NULL
);

-- A subscriber who has been told of an incident, and so is owed a last message.
CREATE TABLE subscription_follows (
  subscription_id TEXT NOT NULL REFERENCES subscriptions (id) ON DELETE CASCADE,
  incident_id TEXT NOT NULL REFERENCES incidents (id),
  PRIMARY KEY (incident_id, subscription_id)
);

-- Keys that the server makes for itself, and that every server on this database shares.
CREATE TABLE signing_keys (
  purpose TEXT PRIMARY KEY,
  secret TEXT NOT NULL
);
