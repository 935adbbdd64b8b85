-- Incidents, reviews, readiness and posture.

ALTER TABLE events ADD COLUMN data TEXT;

ALTER TABLE agencies ADD COLUMN is_stale BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE agencies ADD COLUMN last_used_at BIGINT;
ALTER TABLE agencies ADD COLUMN incident_count INTEGER NOT NULL DEFAULT 0;
ALTER TABLE agencies ADD COLUMN irs_score INTEGER;

CREATE TABLE incidents (
  id TEXT PRIMARY KEY,
  number INTEGER NOT NULL UNIQUE,
  title TEXT NOT NULL,
  description TEXT,
  severity TEXT NOT NULL,
  status TEXT NOT NULL,
  detected_at BIGINT NOT NULL,
  resolved_at BIGINT,
  affected_systems TEXT NOT NULL,
  bridge_url TEXT,
  external_id TEXT,
  external_url TEXT,
  opened_by TEXT NOT NULL,
  created_at BIGINT NOT NULL
);
CREATE INDEX incidents_by_resolution ON incidents (resolved_at);
CREATE INDEX incidents_by_external_id ON incidents (external_id);

-- `card_key` is the run card's id, or the agency's for Tier 1: a unique key with a NULL in it would not be unique.
-- `pinned_card` is a Tier 1 card as it was read, since git's history may not be at hand later.
CREATE TABLE incident_runcards (
  id TEXT PRIMARY KEY,
  incident_id TEXT NOT NULL REFERENCES incidents (id),
  card_key TEXT NOT NULL,
  tier INTEGER NOT NULL,
  agency_id TEXT NOT NULL REFERENCES agencies (id),
  runcard_id TEXT REFERENCES runcards (id),
  version INTEGER,
  commit_id TEXT,
  pinned_card TEXT,
  notes TEXT,
  linked_by TEXT NOT NULL,
  linked_at BIGINT NOT NULL,
  UNIQUE (incident_id, card_key)
);

CREATE TABLE team_pages (
  id TEXT PRIMARY KEY,
  incident_id TEXT NOT NULL REFERENCES incidents (id),
  team_id TEXT NOT NULL REFERENCES teams (id),
  team_name TEXT NOT NULL,
  agency_id TEXT REFERENCES agencies (id),
  contact_name TEXT,
  alarm_level TEXT,
  notes TEXT,
  paged_by TEXT NOT NULL,
  paged_at BIGINT NOT NULL,
  acknowledged_at BIGINT,
  arrived_at BIGINT,
  released_at BIGINT
);
CREATE INDEX team_pages_by_incident ON team_pages (incident_id);
CREATE INDEX team_pages_by_time ON team_pages (paged_at);

CREATE TABLE after_actions (
  incident_id TEXT PRIMARY KEY REFERENCES incidents (id),
  summary TEXT,
  completed_at BIGINT
);

CREATE TABLE action_items (
  id TEXT PRIMARY KEY,
  incident_id TEXT NOT NULL REFERENCES incidents (id),
  title TEXT NOT NULL,
  agency_id TEXT NOT NULL REFERENCES agencies (id),
  owner TEXT NOT NULL,
  due_at BIGINT NOT NULL,
  done_at BIGINT
);
CREATE INDEX action_items_by_incident ON action_items (incident_id);

CREATE TABLE reviews (
  id TEXT PRIMARY KEY,
  link_id TEXT NOT NULL UNIQUE REFERENCES incident_runcards (id),
  opened_at BIGINT NOT NULL,
  due_at BIGINT NOT NULL,
  outcome TEXT,
  note TEXT,
  closed_by TEXT,
  closed_at BIGINT
);
CREATE INDEX reviews_by_closing ON reviews (closed_at);

CREATE TABLE readiness (
  agency_id TEXT PRIMARY KEY REFERENCES agencies (id),
  result TEXT NOT NULL
);

-- A trial row comes from a run on a made-up clock, and goes at the next ordinary run.
CREATE TABLE readiness_history (
  agency_id TEXT NOT NULL REFERENCES agencies (id),
  day TEXT NOT NULL,
  is_trial BOOLEAN NOT NULL,
  score INTEGER NOT NULL,
  PRIMARY KEY (agency_id, day, is_trial)
);
CREATE INDEX readiness_history_trials ON readiness_history (is_trial) WHERE is_trial;

CREATE TABLE schedules (
  job TEXT PRIMARY KEY,
  last_run_at BIGINT NOT NULL
);

CREATE TABLE posture_proposals (
  id TEXT PRIMARY KEY,
  incident_id TEXT NOT NULL REFERENCES incidents (id),
  line TEXT NOT NULL,
  context TEXT,
  state TEXT NOT NULL,
  is_open BOOLEAN NOT NULL,
  proposed_by TEXT NOT NULL,
  proposed_at BIGINT NOT NULL,
  objections_close_at BIGINT NOT NULL
);
CREATE UNIQUE INDEX posture_proposals_one_open ON posture_proposals (incident_id) WHERE is_open;

CREATE TABLE posture_objections (
  id TEXT PRIMARY KEY,
  incident_id TEXT NOT NULL REFERENCES incidents (id),
  posture_id TEXT NOT NULL REFERENCES posture_proposals (id),
  line TEXT NOT NULL,
  reason TEXT,
  author TEXT NOT NULL,
  created_at BIGINT NOT NULL,
  withdrawn_at BIGINT
);
CREATE INDEX posture_objections_by_proposal ON posture_objections (posture_id);

CREATE TABLE posture_lines (
  id TEXT PRIMARY KEY,
  incident_id TEXT NOT NULL REFERENCES incidents (id),
  sequence INTEGER NOT NULL,
  posture_id TEXT NOT NULL REFERENCES posture_proposals (id),
  line TEXT NOT NULL,
  context TEXT,
  published_by TEXT NOT NULL,
  published_at BIGINT NOT NULL,
  UNIQUE (incident_id, sequence)
);
