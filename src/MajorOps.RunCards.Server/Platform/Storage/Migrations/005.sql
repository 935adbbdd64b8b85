-- Alerts in.

-- An event of a muted source is for streams, and sends no message.
ALTER TABLE events ADD COLUMN is_quiet BOOLEAN NOT NULL DEFAULT FALSE;

ALTER TABLE incidents ADD COLUMN is_drill BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE incidents ADD COLUMN is_status_set_by_hand BOOLEAN NOT NULL DEFAULT FALSE;

CREATE TABLE payloads (
  id TEXT PRIMARY KEY,
  number BIGINT NOT NULL UNIQUE,
  source TEXT NOT NULL,
  received_at BIGINT NOT NULL,
  mode TEXT NOT NULL,
  headers TEXT NOT NULL,
  query TEXT NOT NULL,
  body TEXT NOT NULL
);
CREATE INDEX payloads_by_source ON payloads (source, number);

-- Apart from the payload, so that a large body is written once. A payload with no row here is waiting.
CREATE TABLE payload_results (
  number BIGINT PRIMARY KEY REFERENCES payloads (number) ON DELETE CASCADE,
  error TEXT,
  summary TEXT NOT NULL,
  log TEXT NOT NULL
);

-- Every payload of a source up to this number has been read.
CREATE TABLE source_places (
  source TEXT PRIMARY KEY,
  number BIGINT NOT NULL
);

-- `changed_at` is when the payload came that last opened or cleared it. `is_dated` says that `started_at` is the sender's own.
CREATE TABLE alerts (
  id TEXT PRIMARY KEY,
  source TEXT NOT NULL,
  "key" TEXT NOT NULL,
  "group" TEXT NOT NULL,
  status TEXT NOT NULL,
  severity TEXT NOT NULL,
  title TEXT NOT NULL,
  description TEXT,
  labels TEXT NOT NULL,
  links TEXT NOT NULL,
  started_at BIGINT NOT NULL,
  is_dated BOOLEAN NOT NULL,
  resolved_at BIGINT,
  changed_at BIGINT NOT NULL,
  incident_id TEXT REFERENCES incidents (id),
  UNIQUE (source, "key")
);
CREATE INDEX alerts_by_incident ON alerts (incident_id, status);
CREATE INDEX alerts_watched ON alerts (source, "group") WHERE incident_id IS NULL;

-- The incident that a group's alerts go to, and the worst severity among them.
CREATE TABLE alert_groups (
  source TEXT NOT NULL,
  "group" TEXT NOT NULL,
  incident_id TEXT NOT NULL REFERENCES incidents (id),
  severity TEXT NOT NULL,
  PRIMARY KEY (source, "group")
);

-- `state` is the incident as the other tool last had it.
CREATE TABLE mirrors (
  source TEXT NOT NULL,
  external_id TEXT NOT NULL,
  incident_id TEXT NOT NULL REFERENCES incidents (id),
  state TEXT NOT NULL,
  PRIMARY KEY (source, external_id)
);
