-- Health checks.

-- `watched_since` is when it was made, resumed or given a new schedule. `alerted_at` stays after the alert clears, for the cool-down.
CREATE TABLE monitors (
  id TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  run_card_id TEXT REFERENCES runcards (id),
  is_from_card BOOLEAN NOT NULL,
  is_paused_by_card BOOLEAN NOT NULL,
  user_id TEXT NOT NULL,
  status TEXT NOT NULL,
  "type" TEXT NOT NULL,
  url TEXT,
  "interval" INTEGER NOT NULL,
  timeout INTEGER NOT NULL,
  expected_json_path TEXT,
  expected_json_value TEXT,
  expected_dns_value TEXT,
  domain_expiry_warn_days INTEGER,
  ws_send_message TEXT,
  ws_expected_response TEXT,
  heartbeat_interval INTEGER,
  heartbeat_hash TEXT UNIQUE,
  expected_cron_expression TEXT,
  time_zone TEXT,
  grace_period_seconds INTEGER,
  steps TEXT NOT NULL,
  failure_threshold INTEGER NOT NULL,
  alert_cooldown_minutes INTEGER NOT NULL,
  anomaly_detection_enabled BOOLEAN NOT NULL,
  anomaly_sensitivity DOUBLE PRECISION NOT NULL,
  check_locations_enabled BOOLEAN NOT NULL,
  check_location_ids TEXT NOT NULL,
  component_id TEXT,
  escalation_policy_id TEXT,
  created_at BIGINT NOT NULL,
  updated_at BIGINT NOT NULL,
  watched_since BIGINT NOT NULL,
  next_check_at BIGINT,
  round_at BIGINT,
  last_heartbeat_at BIGINT,
  last_status TEXT,
  last_checked_at BIGINT,
  last_response_time INTEGER,
  last_status_code INTEGER,
  last_error TEXT,
  down_count INTEGER NOT NULL,
  consecutive_failures INTEGER NOT NULL,
  consecutive_anomalies INTEGER NOT NULL,
  down_since BIGINT,
  is_alerting BOOLEAN NOT NULL,
  is_warning BOOLEAN NOT NULL,
  alerted_at BIGINT,
  slow_above DOUBLE PRECISION,
  baseline_at BIGINT
);
CREATE INDEX monitors_by_card ON monitors (run_card_id);
CREATE INDEX monitors_due ON monitors (next_check_at);
CREATE INDEX monitors_due_without_contact ON monitors (next_check_at) WHERE heartbeat_hash IS NOT NULL OR check_locations_enabled;

CREATE TABLE checks (
  id TEXT PRIMARY KEY,
  monitor_id TEXT NOT NULL REFERENCES monitors (id) ON DELETE CASCADE,
  scheduled_at BIGINT,
  checked_at BIGINT NOT NULL,
  status TEXT NOT NULL,
  response_time INTEGER,
  status_code INTEGER,
  error_message TEXT,
  is_anomaly BOOLEAN NOT NULL,
  step_results TEXT
);
CREATE INDEX checks_by_monitor ON checks (monitor_id, checked_at);

-- Older checks, summed. `summary` holds their counts and a histogram of their response times.
CREATE TABLE check_buckets (
  monitor_id TEXT NOT NULL REFERENCES monitors (id) ON DELETE CASCADE,
  started_at BIGINT NOT NULL,
  minutes INTEGER NOT NULL,
  summary TEXT NOT NULL,
  PRIMARY KEY (monitor_id, started_at, minutes)
);

-- Of a monitor's newest passed check and newest failed one.
CREATE TABLE screenshots (
  check_id TEXT NOT NULL,
  step_order INTEGER NOT NULL,
  monitor_id TEXT NOT NULL REFERENCES monitors (id) ON DELETE CASCADE,
  status TEXT NOT NULL,
  image TEXT NOT NULL,
  PRIMARY KEY (check_id, step_order)
);
CREATE INDEX screenshots_by_monitor ON screenshots (monitor_id);

CREATE TABLE downtimes (
  id TEXT PRIMARY KEY,
  monitor_id TEXT NOT NULL REFERENCES monitors (id) ON DELETE CASCADE,
  started_at BIGINT NOT NULL,
  ended_at BIGINT,
  cause TEXT
);
CREATE INDEX downtimes_by_monitor ON downtimes (monitor_id, started_at);

-- The newest result from each place.
CREATE TABLE location_results (
  id TEXT PRIMARY KEY,
  monitor_id TEXT NOT NULL REFERENCES monitors (id) ON DELETE CASCADE,
  check_id TEXT,
  location_id TEXT NOT NULL,
  location_region TEXT,
  checked_at BIGINT NOT NULL,
  status TEXT NOT NULL,
  response_time INTEGER,
  status_code INTEGER,
  error_message TEXT,
  UNIQUE (monitor_id, location_id)
);

-- Times when no server was listening for heartbeats.
CREATE TABLE outages (
  started_at BIGINT NOT NULL,
  ended_at BIGINT PRIMARY KEY
);

-- `id` is a hash of the address, which may be too long for a key.
CREATE TABLE link_checks (
  id TEXT PRIMARY KEY,
  url TEXT NOT NULL,
  checked_at BIGINT NOT NULL,
  fault TEXT
);
CREATE INDEX dead_links ON link_checks (id) WHERE fault IS NOT NULL;
