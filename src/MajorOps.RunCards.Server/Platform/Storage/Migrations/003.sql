-- The rest of the incident record, and KPIs.

-- Whether stakeholders and executives may be sent the event's data.
ALTER TABLE events ADD COLUMN is_public BOOLEAN NOT NULL DEFAULT FALSE;
UPDATE events SET is_public = TRUE WHERE data IS NOT NULL;
CREATE INDEX events_by_subject ON events (subject, seq);

ALTER TABLE incidents ADD COLUMN phase INTEGER NOT NULL DEFAULT 1;
ALTER TABLE incidents ADD COLUMN phase_entered_at BIGINT NOT NULL DEFAULT 0;
ALTER TABLE incidents ADD COLUMN command TEXT NOT NULL DEFAULT '{}';
ALTER TABLE incidents ADD COLUMN alert TEXT NOT NULL DEFAULT '{}';
ALTER TABLE incidents ADD COLUMN vendors TEXT NOT NULL DEFAULT '[]';
ALTER TABLE incidents ADD COLUMN business_impact TEXT;
ALTER TABLE incidents ADD COLUMN customer_impact_summary TEXT;
ALTER TABLE incidents ADD COLUMN risk_level TEXT;
ALTER TABLE incidents ADD COLUMN exec_summary TEXT;
ALTER TABLE incidents ADD COLUMN audience_notes TEXT;
ALTER TABLE incidents ADD COLUMN next_update_eta BIGINT;
ALTER TABLE incidents ADD COLUMN last_communicated_at BIGINT;
UPDATE incidents SET phase = CASE WHEN resolved_at IS NULL THEN 1 ELSE 8 END, phase_entered_at = COALESCE(resolved_at, detected_at);

-- What the roster gave when the line was proposed. Anything above that, the MIM set.
ALTER TABLE posture_proposals ADD COLUMN roster_escalation INTEGER NOT NULL DEFAULT 0;
ALTER TABLE posture_proposals ADD COLUMN roster_vendors INTEGER NOT NULL DEFAULT 0;

CREATE TABLE timeline_events (
  id TEXT PRIMARY KEY,
  incident_id TEXT NOT NULL REFERENCES incidents (id),
  type TEXT NOT NULL,
  title TEXT NOT NULL,
  description TEXT,
  actor TEXT NOT NULL,
  "timestamp" BIGINT NOT NULL,
  visibility TEXT NOT NULL,
  phase_number INTEGER
);
CREATE INDEX timeline_events_in_order ON timeline_events (incident_id, "timestamp", id);

CREATE TABLE status_updates (
  id TEXT PRIMARY KEY,
  incident_id TEXT NOT NULL REFERENCES incidents (id),
  content TEXT NOT NULL,
  visibility TEXT NOT NULL,
  author TEXT NOT NULL,
  author_id TEXT NOT NULL,
  "timestamp" BIGINT NOT NULL,
  source TEXT NOT NULL
);
CREATE INDEX status_updates_in_order ON status_updates (incident_id, "timestamp", id);

CREATE TABLE milestones (
  id TEXT PRIMARY KEY,
  incident_id TEXT NOT NULL REFERENCES incidents (id),
  sequence INTEGER NOT NULL,
  title TEXT NOT NULL,
  body TEXT NOT NULL,
  status_at_cut TEXT NOT NULL,
  next_update_eta BIGINT,
  cut_by TEXT NOT NULL,
  cut_at BIGINT NOT NULL,
  is_resolution BOOLEAN NOT NULL,
  UNIQUE (incident_id, sequence)
);

CREATE TABLE recovery_paths (
  id TEXT PRIMARY KEY,
  incident_id TEXT NOT NULL REFERENCES incidents (id),
  title TEXT NOT NULL,
  status TEXT NOT NULL,
  phase INTEGER NOT NULL,
  phase_entered_at BIGINT NOT NULL,
  owner TEXT,
  current_bet TEXT,
  opened_at BIGINT NOT NULL,
  closed_at BIGINT,
  notes TEXT
);
CREATE INDEX recovery_paths_by_incident ON recovery_paths (incident_id, id);

CREATE TABLE hypotheses (
  id TEXT PRIMARY KEY,
  incident_id TEXT NOT NULL REFERENCES incidents (id),
  recovery_path_id TEXT REFERENCES recovery_paths (id),
  title TEXT NOT NULL,
  status TEXT NOT NULL,
  evidence TEXT,
  raised_by TEXT NOT NULL,
  raised_at BIGINT NOT NULL,
  resolved_at BIGINT,
  resolution TEXT
);
CREATE INDEX hypotheses_by_incident ON hypotheses (incident_id, id);

CREATE TABLE micro_updates (
  id TEXT PRIMARY KEY,
  incident_id TEXT NOT NULL REFERENCES incidents (id),
  recovery_path_id TEXT REFERENCES recovery_paths (id),
  milestone_id TEXT REFERENCES milestones (id),
  content TEXT NOT NULL,
  author TEXT NOT NULL,
  "timestamp" BIGINT NOT NULL,
  source TEXT NOT NULL
);
CREATE INDEX micro_updates_in_order ON micro_updates (incident_id, "timestamp", id);
CREATE INDEX micro_updates_by_milestone ON micro_updates (incident_id, milestone_id);

CREATE TABLE incident_participants (
  id TEXT PRIMARY KEY,
  incident_id TEXT NOT NULL REFERENCES incidents (id),
  user_id TEXT,
  display_name TEXT NOT NULL,
  role TEXT NOT NULL,
  vendor TEXT,
  is_executive BOOLEAN NOT NULL,
  is_silent BOOLEAN NOT NULL,
  joined_at BIGINT NOT NULL,
  left_at BIGINT
);
CREATE INDEX incident_participants_by_incident ON incident_participants (incident_id, id);

-- `detected` and `resolved` are the incident's own columns. `set_by` is NULL for a mark that a phase or status set.
CREATE TABLE incident_marks (
  incident_id TEXT NOT NULL REFERENCES incidents (id),
  mark TEXT NOT NULL,
  at BIGINT NOT NULL,
  set_by TEXT,
  PRIMARY KEY (incident_id, mark)
);

CREATE TABLE release_ticks (
  incident_id TEXT NOT NULL REFERENCES incidents (id),
  criterion_id TEXT NOT NULL,
  ticked_by TEXT NOT NULL,
  ticked_at BIGINT NOT NULL,
  PRIMARY KEY (incident_id, criterion_id)
);

-- `subject` is the page, for a page's KPI, and else empty. The time is no key: two teams can answer in one millisecond.
CREATE TABLE kpi_observations (
  id TEXT PRIMARY KEY,
  kpi_slug TEXT NOT NULL,
  incident_id TEXT NOT NULL REFERENCES incidents (id),
  subject TEXT NOT NULL,
  "timestamp" BIGINT NOT NULL,
  value DOUBLE PRECISION NOT NULL,
  units TEXT NOT NULL,
  created_at BIGINT NOT NULL,
  UNIQUE (incident_id, kpi_slug, subject)
);
