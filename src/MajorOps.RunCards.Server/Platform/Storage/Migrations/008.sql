-- A team that only a card names. It has a row so that its pages have a team, and is on no list.
ALTER TABLE teams ADD COLUMN is_placeholder BOOLEAN NOT NULL DEFAULT FALSE;

-- The system that a Tier 1 card was used for.
ALTER TABLE incident_runcards ADD COLUMN system_name TEXT;

CREATE TABLE step_ticks (
  incident_id TEXT NOT NULL REFERENCES incidents (id),
  step_id TEXT NOT NULL,
  ticked_by TEXT NOT NULL,
  ticked_at BIGINT NOT NULL,
  PRIMARY KEY (incident_id, step_id)
);

-- An incident that alerts dispatch by themselves. `id` is the incident's.
CREATE TABLE auto_dispatches (
  id TEXT PRIMARY KEY REFERENCES incidents (id),
  due_at BIGINT,
  may_page BOOLEAN NOT NULL,
  seen_level INTEGER NOT NULL,
  window_level INTEGER NOT NULL,
  held_until BIGINT
);
CREATE INDEX auto_dispatches_due ON auto_dispatches (due_at) WHERE due_at IS NOT NULL;

CREATE TABLE handovers (
  id TEXT PRIMARY KEY,
  incident_id TEXT NOT NULL REFERENCES incidents (id),
  handed_by TEXT NOT NULL,
  user_id TEXT NOT NULL,
  user_name TEXT NOT NULL,
  briefing TEXT NOT NULL,
  handed_at BIGINT NOT NULL,
  sent_to TEXT,
  accepted_at BIGINT
);
CREATE INDEX handovers_by_incident ON handovers (incident_id);
