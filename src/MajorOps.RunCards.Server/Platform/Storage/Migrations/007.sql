-- /readyz writes here, to learn whether writes work.
CREATE TABLE write_probe (
  id INTEGER PRIMARY KEY,
  filler TEXT NOT NULL
);
