-- Access and cards. Instants are Unix milliseconds; ids are ULIDs.

CREATE TABLE events (
  seq BIGINT PRIMARY KEY,
  topic TEXT NOT NULL,
  type TEXT NOT NULL,
  subject TEXT NOT NULL,
  actor TEXT,
  at BIGINT NOT NULL
);
CREATE INDEX events_by_topic ON events (topic, seq);

CREATE TABLE idempotent_answers (
  key_hash TEXT PRIMARY KEY,
  body_hash TEXT NOT NULL,
  status INTEGER NOT NULL,
  location TEXT,
  answer TEXT NOT NULL,
  created_at BIGINT NOT NULL
);
CREATE INDEX idempotent_answers_by_age ON idempotent_answers (created_at);

CREATE TABLE users (
  email TEXT PRIMARY KEY,
  display_name TEXT,
  role TEXT NOT NULL,
  is_active BOOLEAN NOT NULL,
  created_at BIGINT NOT NULL,
  last_seen_at BIGINT
);

CREATE TABLE teams (
  id TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  name_key TEXT NOT NULL UNIQUE,
  division TEXT,
  on_call_rotation TEXT,
  default_alarm_level TEXT,
  is_active BOOLEAN NOT NULL,
  created_at BIGINT NOT NULL
);

CREATE TABLE team_members (
  email TEXT NOT NULL REFERENCES users (email),
  team_id TEXT NOT NULL REFERENCES teams (id),
  PRIMARY KEY (email, team_id)
);

-- Browser sessions and sign-in links are tokens too. Revoking one revokes those made with it.
CREATE TABLE tokens (
  id TEXT PRIMARY KEY,
  hash TEXT NOT NULL UNIQUE,
  kind TEXT NOT NULL,
  email TEXT NOT NULL REFERENCES users (email),
  name TEXT,
  made_with TEXT,
  created_at BIGINT NOT NULL,
  expires_at BIGINT,
  revoked_at BIGINT
);
CREATE INDEX tokens_by_user ON tokens (email);
CREATE INDEX tokens_by_maker ON tokens (made_with);

-- `stored` is the last good card as JSON; `errors` is what is wrong with the file now.
CREATE TABLE agencies (
  id TEXT PRIMARY KEY,
  slug TEXT NOT NULL UNIQUE,
  name TEXT NOT NULL,
  stored TEXT NOT NULL,
  errors TEXT NOT NULL,
  created_at BIGINT NOT NULL,
  confirmed_at BIGINT,
  removed_at BIGINT
);

-- The commit that the agencies were last synced from, and those before it.
CREATE TABLE synced_commits (
  id TEXT PRIMARY KEY,
  is_head BOOLEAN NOT NULL
);

CREATE TABLE runcards (
  id TEXT PRIMARY KEY,
  tier INTEGER NOT NULL CHECK (tier IN (2, 3)),
  agency_id TEXT NOT NULL REFERENCES agencies (id),
  title TEXT NOT NULL,
  title_key TEXT NOT NULL,
  search_text TEXT NOT NULL,
  status TEXT NOT NULL,
  owner_team_id TEXT REFERENCES teams (id),
  owner_email TEXT,
  parent_id TEXT REFERENCES runcards (id),
  content TEXT NOT NULL,
  version INTEGER NOT NULL,
  pushed_version INTEGER,
  created_by TEXT NOT NULL,
  created_at BIGINT NOT NULL,
  updated_at BIGINT NOT NULL,
  confirmed_at BIGINT,
  last_used_at BIGINT,
  incident_count INTEGER NOT NULL DEFAULT 0
);
CREATE UNIQUE INDEX runcards_by_title ON runcards (agency_id, tier, title_key) WHERE status <> 'archived';
CREATE INDEX runcards_by_agency ON runcards (agency_id);
CREATE INDEX runcards_by_owner ON runcards (owner_team_id);
CREATE INDEX runcards_by_parent ON runcards (parent_id);

CREATE TABLE runcard_versions (
  id TEXT PRIMARY KEY,
  runcard_id TEXT NOT NULL REFERENCES runcards (id),
  version INTEGER NOT NULL,
  agency TEXT NOT NULL,
  title TEXT NOT NULL,
  status TEXT NOT NULL,
  owner_team TEXT,
  owner_email TEXT,
  parent_id TEXT,
  content TEXT NOT NULL,
  source TEXT NOT NULL,
  changed_by TEXT NOT NULL,
  changed_at BIGINT NOT NULL,
  change_reason TEXT,
  UNIQUE (runcard_id, version)
);
